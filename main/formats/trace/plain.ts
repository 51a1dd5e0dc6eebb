// A dialect's common lines, read from their bytes: short numbers, with blanks between the fields and nothing after them.
import { PAGE_BYTES } from '../../../common/model.ts';
import { byteOf, keyOf, NOT_FOUND, type Scanner } from '../text/scanner.ts';
import type { Dialect, Field, Kind } from './dialect.ts';

const [ZERO, X, COMMA, COLON, HASH] = ['0', 'x', ',', ':', '#'].map(byteOf) as [number, number, number, number, number];
const MOST_DIGITS = 16;
/** The same in either base, and so no evidence of which it is. */
const USUAL_SIZES = [1, 2, 4, 8];

/** One line's fields. There is one of these, which each line overwrites. */
export class PlainAccess {
  kind: Kind = 'read';
  /** The address, without and within its page. */
  page = 0;
  offset = 0;
  /** Its digits as a decimal number, if they could be that and may have to be. */
  decimal = NOT_FOUND;
  digits = 0;
  prefixed = false;
  bytes = 1;
  countDigits = 0;
  process = '';
  /** The process or the cycle. */
  ordinal = NOT_FOUND;
}

function takePrefix(scanner: Scanner): boolean {
  const { at } = scanner;
  if (scanner.take(ZERO) && scanner.takeLetter(X)) return true;
  scanner.at = at;
  return false;
}

/** What the addresses are taken for. Hex is `unproved` while each could have been decimal too. */
export type Base = 'decimal' | 'unproved' | 'hex';

function readDecimalAddress(scanner: Scanner, access: PlainAccess): boolean {
  const start = scanner.at;
  const address = (access.decimal = scanner.decimal());
  access.digits = scanner.at - start;
  access.page = Math.floor(address / PAGE_BYTES);
  access.offset = address & (PAGE_BYTES - 1);
  return address !== NOT_FOUND;
}

function readHexAddress(scanner: Scanner, access: PlainAccess, proved: boolean): boolean {
  access.prefixed = takePrefix(scanner);
  const start = scanner.at;
  const decimal = proved || access.prefixed ? NOT_FOUND : scanner.decimal();
  const endOfDecimal = scanner.at;
  scanner.at = start;
  scanner.hexAddress(access);
  access.digits = scanner.at - start;
  access.decimal = scanner.at === endOfDecimal ? decimal : NOT_FOUND;
  return access.digits > 0 && access.digits <= MOST_DIGITS;
}

/** Without leading zeros, so that its text is its number's. */
function readProcess(scanner: Scanner, access: PlainAccess): boolean {
  const { at } = scanner;
  access.ordinal = scanner.decimal();
  access.process = String(access.ordinal);
  return access.ordinal !== NOT_FOUND && access.process.length === scanner.at - at;
}

function passWord(scanner: Scanner): boolean {
  const { at } = scanner;
  scanner.word();
  return scanner.at > at;
}

function passPc(scanner: Scanner): boolean {
  takePrefix(scanner);
  return scanner.digits(16) > 0 && scanner.take(COLON);
}

export class PlainLines {
  private readonly access = new PlainAccess();
  private readonly kinds: Map<number, Kind>;
  private readonly fields: Field[];

  constructor({ record, kinds }: Dialect) {
    this.fields = record.fields;
    this.kinds = new Map([...kinds].map(([word, kind]) => [keyOf(word), kind]));
  }

  /** Null unless the line is plain. */
  read(scanner: Scanner, base: Base): PlainAccess | null {
    const { fields } = this;
    for (let at = 0; at < fields.length; at++) {
      const parted = scanner.blanks() || at === 0 || fields[at] === ',' || fields[at - 1] === ',';
      if (!parted || !this.readField(fields[at]!, scanner, base)) return null;
    }
    return scanner.endOfLine() ? this.access : null;
  }

  private readField(field: Field, scanner: Scanner, base: Base): boolean {
    const { access } = this;
    switch (field) {
      case 'op': {
        const kind = this.kinds.get(scanner.word());
        if (kind !== undefined) access.kind = kind;
        return kind !== undefined;
      }
      case 'addr':
      case 'addr:any':
      case 'addr:dec':
        return base === 'decimal'
          ? readDecimalAddress(scanner, access)
          : readHexAddress(scanner, access, base === 'hex');
      case ',':
        return scanner.take(COMMA);
      case 'size':
        return (access.bytes = scanner.decimal()) !== NOT_FOUND;
      case 'count':
        return (access.countDigits = scanner.digits(10)) > 0;
      case 'pc':
        return passPc(scanner);
      case '#':
        return scanner.take(HASH);
      case 'size:hex':
        return USUAL_SIZES.includes((access.bytes = scanner.decimal()));
      case 'pid':
        return readProcess(scanner, access);
      case 'cycle':
        return (access.ordinal = scanner.decimal()) !== NOT_FOUND;
      case '_':
        return passWord(scanner);
    }
  }
}
