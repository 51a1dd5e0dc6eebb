// What a whole trace shows about whether it has been read rightly.
import { PAGE_BYTES } from '../../../common/model.ts';
import type { Column, DialectName, Doubt } from '../../../common/reading.ts';
import { counted, grouped } from '../../../common/wording.ts';
import { commentStart } from '../script/words.ts';
import { NOT_FOUND } from '../text/scanner.ts';
import { Dialect, showsHex, splitFields, type Access, type Kind } from './dialect.ts';
import type { PlainAccess } from './plain.ts';

/** A field that is a number, and not a word such as "add". */
export const NUMERIC = /^"?(?:0x[\da-f]+|[\da-f]*\d[\da-f]*)"?:?$/i;
/** Any field that is NUMERIC, or starts with a fraction. */
const HAS_NUMBER = /(?:^|[\s,;])(?:"?(?:0x[\da-f]+|[a-f]*\d[\da-f]*)"?:?(?![^\s,;])|-?\d*\.\d)/i;
/** The same in either base, and so no evidence of which it is. */
const USUAL_SIZES = ['1', '2', '4', '8'];
const MOST_PROCESSES = 16;
const LARGEST_PID = 2 ** 22;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => 10 ** power);

/** Mostly numbers, of which one is long enough to be an address. */
export function looksLikeData(text: string): boolean {
  const fields = splitFields(text.replace(/^\s*(?:#|\/\/)/, ''));
  const numbers = fields.filter((field) => NUMERIC.test(field));
  return numbers.length * 2 >= fields.length && numbers.some(({ length }) => length >= 3);
}

function isPowerOfTwo(number: number): boolean {
  return number > 0 && (number & (number - 1)) === 0;
}

export class Evidence {
  records = 0;
  hexAddresses = false;
  /** Lines that were passed over, though they look like data. */
  passedOver = 0;
  private others = 0;
  private leftovers = 0;
  // Of the addresses, while none has shown itself to be hex.
  private largest = 0;
  private padded = false;
  private unaligned = false;
  private binary = true;
  // Of sizes that are read as hex.
  private hexSizes = false;
  private longSize = '';
  private oddSizes = 0;
  /** Counts of instructions that are as long as an address. */
  private longCounts = 0;
  /** Of the addresses that show themselves to be hex. */
  private longestHex = 0;
  private readonly firstColumn = new Set<string>();
  // Of the process or the cycle: how often it rose or fell from one line to the next.
  private last = NaN;
  private rises = 0;
  private falls = 0;

  constructor(private readonly dialect: Dialect) {}

  note(access: Access): void {
    const { kind, digits, size, rest } = access;
    this.noteRecord(kind, digits.length, access.count.length, access.process, rest);
    if (!this.hexAddresses && !(this.hexAddresses = showsHex(access))) {
      this.noteDecimal(Number(digits), digits.length > 1 && digits.startsWith('0'));
      this.binary &&= digits.length >= 8 && !/[2-9]/.test(digits);
    } else this.longestHex = Math.max(this.longestHex, digits.length + (access.prefixed ? 2 : 0));
    if (this.dialect.sizeBase === 16) this.noteHexSize(size);
    if (access.process !== '' || access.cycle !== '') this.noteOrdinal(Number(access.process || access.cycle));
  }

  /** False, with nothing noted, for a line that could change what the addresses are taken for. */
  notePlain({ kind, digits, decimal, prefixed, countDigits, process, ordinal, hexSize, rest }: PlainAccess): boolean {
    if (this.hexAddresses) this.longestHex = Math.max(this.longestHex, digits + (prefixed ? 2 : 0));
    else if (decimal === NOT_FOUND || this.binary) return false;
    else this.noteDecimal(decimal, digits > 1 && decimal < POWERS_OF_TEN[digits - 1]!);
    this.noteRecord(kind, digits, countDigits, process, rest);
    if (hexSize !== '') this.noteHexSize(hexSize);
    if (ordinal !== NOT_FOUND) this.noteOrdinal(ordinal);
    return true;
  }

  /** `guess` is the likeliest description of the file's columns. */
  doubts(name: DialectName, guess: Column[], processes: number): Doubt[] {
    const { records, dialect } = this;
    const asRead = dialect.columns(dialect.base === 'hex' || this.hexAddresses);
    const flag = (columns: Column[]): string => `--columns "${columns.join(' ')}"`;
    const swapped = (from: Column, to: Column): string => flag(asRead.map((column) => (column === from ? to : column)));
    const confirm = `--format ${name} if it was read rightly`;
    const doubts: (Doubt | false)[] = [
      this.leftovers > 0 && {
        cause: `${counted(this.leftovers, 'line has', 'lines have')} more numbers than this dialect's ${asRead.length} fields, and those were ignored`,
        remedy: `Say what each column is, as in ${flag(guess)}, or add ${confirm}`,
      },
      this.doubtAboutBase(
        name,
        dialect.base === 'hex' ? swapped('addr', 'addr:dec') : swapped('addr:dec', 'addr'),
        confirm,
      ),
      this.longSize !== '' &&
        !this.hexSizes && {
          cause: `no size has 0x or a letter, so they could be decimal, but ${this.longSize} was read as hex, ${parseInt(this.longSize, 16)} bytes`,
          remedy: `Add ${swapped('size:hex', 'size')} if they are decimal, or ${confirm}`,
        },
      this.oddSizes * 10 > records && {
        cause: 'the third column was read as a size, but many of its numbers are not powers of two',
        remedy: `Add ${swapped('size:hex', '_')} if it is something else, or ${confirm}`,
      },
      name === 'dramsim' &&
        records > 1 &&
        (this.falls * 10 > records || this.rises === 0) && {
          cause: 'the third column was ignored as a cycle, but it does not rise as one would',
          remedy: `Add ${swapped('_', 'size')} if it is a size, or ${confirm}`,
        },
      this.longCounts * 2 > records && {
        cause: 'the last column was ignored as a count of instructions, but its numbers are as long as addresses',
        remedy: `Say what each column is, as in ${flag(guess)}, or add ${confirm}`,
      },
      name === 'process' &&
        this.processesInDoubt(processes) && {
          cause: `the first column was read as ${counted(processes, 'process', 'processes')}, each with pages of its own, but it looks more like a time, a count or a size`,
          remedy: `Add ${swapped('pid', '_')} if it is not a process, or ${confirm}`,
        },
      this.hexAddresses &&
        this.others * 5 > records && {
          cause: `${grouped(this.others)} of ${counted(records, 'line was', 'lines were')} skipped as neither reads nor writes, so the first column may be something else`,
          remedy: `Add ${swapped('op', 'pid')} if it is a process, ${swapped('op', '_')} to ignore it, or ${confirm}`,
        },
      this.passedOver >= 3 &&
        this.passedOver * 4 > records && {
          cause: `${counted(this.passedOver, 'line')} that look like data were skipped`,
          remedy: `Say what their columns are with --columns, or add ${confirm}`,
        },
    ];
    return doubts.filter((doubt) => doubt !== false);
  }

  private noteRecord(kind: Kind, digits: number, countDigits: number, process: string, rest: string): void {
    this.records++;
    if (rest !== '' && HAS_NUMBER.test(rest.slice(0, commentStart(rest)))) this.leftovers++;
    if (process !== '' && this.firstColumn.size <= MOST_PROCESSES) this.firstColumn.add(process);
    if (kind === 'other') this.others++;
    if (countDigits > 6 || (countDigits > 3 && digits <= 2)) this.longCounts++;
  }

  private noteHexSize(size: string): void {
    if (USUAL_SIZES.includes(size)) return;
    this.hexSizes ||= /[a-fx]/i.test(size);
    if (Number(size) > 9) this.longSize ||= size;
    if (!isPowerOfTwo(parseInt(size, 16)) && !isPowerOfTwo(Number(size))) this.oddSizes++;
  }

  private noteDecimal(address: number, padded: boolean): void {
    this.largest = Math.max(this.largest, address);
    this.padded ||= padded;
    this.unaligned ||= (address & 3) !== 0;
  }

  private noteOrdinal(number: number): void {
    if (number > this.last) this.rises++;
    else if (number < this.last) this.falls++;
    this.last = number;
  }

  /** A course's traces have a few processes, whose numbers are short and neither rise throughout nor double. */
  private processesInDoubt(processes: number): boolean {
    const numbers = [...this.firstColumn].map(Number);
    return (
      processes > MOST_PROCESSES ||
      (this.records >= 4 && this.falls === 0 && this.rises * 2 > this.records) ||
      (numbers.length >= 2 && numbers.every(isPowerOfTwo) && numbers.some((number) => number >= 4)) ||
      numbers.some((number) => number > LARGEST_PID)
    );
  }

  /** All within one page, and not aligned as addresses are. */
  private mayBePageNumbers(name: DialectName): boolean {
    if (!['address', 'cache', 'paging'].includes(name) || !this.unaligned || this.largest >= PAGE_BYTES) return false;
    return !this.hexAddresses ? name === 'address' || this.records >= 2 : this.longestHex <= 2 && this.records >= 2;
  }

  private doubtAboutBase(name: DialectName, other: string, confirm: string): Doubt | false {
    if (this.mayBePageNumbers(name))
      return {
        cause:
          'these numbers were read as addresses within one page, but they may be page numbers, which have no offsets',
        remedy: `Multiply them by ${PAGE_BYTES} if they are, or add ${confirm}`,
      };
    // Lackey's spelling is evidence enough.
    if (this.hexAddresses || this.records === 0 || name === 'lackey') return false;
    const small = this.largest < PAGE_BYTES;
    if (this.binary)
      return {
        cause: 'the addresses have only the digits 0 and 1, and were not read as binary',
        remedy: `Write them in hex, or add ${confirm}`,
      };
    if (name === 'din') {
      return {
        cause: `no address has 0x or a letter, but they were read as hex, and the first column as a label${small && this.leftovers === 0 ? '; it may be no trace at all, but an edge list or another table of numbers' : ''}`,
        remedy: `If they are decimal, add --columns "op addr:dec", "pid addr:dec" or "_ addr:dec", by what the first column is; or add ${confirm}`,
      };
    }
    // Decimal is what a plain list of addresses usually is.
    if (this.largest < 10 || (name === 'address' && !this.padded)) return false;
    const [read, instead] = this.dialect.base === 'hex' ? ['hex', 'decimal'] : ['decimal', 'hex'];
    return {
      cause: `no address has 0x or a letter, and they were read as ${read}`,
      remedy: `Add ${other} if they are ${instead}, or ${confirm}`,
    };
  }
}
