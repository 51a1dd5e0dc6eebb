// Reads address traces. A slot's first touch allocates it.
import { MAX_SLOTS, Op, PAGE_BYTES, SLOT_BYTES } from '../../common/model.ts';
import { counted, hexAddress, quoted } from '../../common/wording.ts';
import { Fault } from './input-error.ts';
import type { Description, Reader, StepList } from './program.ts';
import { isComment } from './script-words.ts';
import { SourcePages } from './source-pages.ts';
import { LACKEY, VALGRIND_MESSAGE, type Access, type Dialect } from './trace-dialects.ts';

const SOURCE_PAGES = 2 ** 52;
/** Exactly as lackey prints one, at the end of a line that the traced program left unfinished. */
const GLUED_RECORD = /(?: [LSM] |I {2})[\da-f]{8,16},\d+$/;
/** A data access that was cut off or mistyped. Skipping it would change the result. */
const DAMAGED_RECORDS = [
  /^\s*[LSMRW]\s+(?:0x)?[\da-f]+\s*(?:[,;].*)?$/i,
  /^\s*[LSMRW]\s+(?:\S+,|(?:[\da-f]+|\d\w+)\s+)\d+\s*$/i,
  /^\s*[LSM][\da-f]+,\d+\s*$/i,
];
/** In a live log only lackey's own spacing counts, since the program may print anything. */
const DAMAGED_LIVE_RECORDS = [/^ [LSM] (?:[\da-f]+$|\w+,\w*$|\d\w{7}|[\da-f]{8})/];
/** Lackey pads every address to this many digits. */
const PADDED_DIGITS = 8;
/** So many padded addresses show a log that nobody typed. A program makes far more before it can print. */
const PADDED_IN_A_REAL_LOG = 1000;

const SKIPPED = {
  fetch: ['instruction fetch', 'instruction fetches'],
  other: ['record that is neither a read nor a write', 'records that are neither reads nor writes'],
  empty: ['access of no bytes', 'accesses of no bytes'],
  message: ["line of Valgrind's own", "lines of Valgrind's own"],
  comment: ['comment', 'comments'],
  output: ['line of other output', 'lines of other output'],
} as const;

export class TraceReader implements Reader {
  private readonly pages = new SourcePages();
  private readonly touched: Uint8Array[] = [];
  private readonly skipped = { fetch: 0, other: 0, empty: 0, message: 0, comment: 0, output: 0 };
  private firstOutput = '';
  private accesses = 0;
  private padded = 0;

  constructor(
    private readonly dialect: Dialect,
    private readonly steps: StepList,
  ) {}

  read(text: string, line: number): void {
    const access = this.parse(text) ?? this.readOtherLine(text, line);
    if (access === null) return;
    if (access.kind === 'fetch' || access.kind === 'other') this.skipped[access.kind]++;
    else if (access.bytes === 0) this.skipped.empty++;
    else this.touch(access, line);
  }

  describe(): Description {
    const { pages } = this;
    const kinds = (Object.keys(SKIPPED) as (keyof typeof SKIPPED)[]).filter((kind) => this.skipped[kind] > 0);
    return {
      summary: `${this.dialect.name}, ${counted(this.accesses, 'data access', 'data accesses')}`,
      pages: pages.count,
      slots: MAX_SLOTS,
      skipped: kinds.map(
        (kind) =>
          counted(this.skipped[kind], SKIPPED[kind][0], SKIPPED[kind][1]) + (kind === 'output' ? this.firstOutput : ''),
      ),
      originOf: (page: number): string => hexAddress(pages.sourceOf(page) * BigInt(PAGE_BYTES)),
    };
  }

  /** In a real log, "M 10,20" is the program's output: lackey would have indented and padded it. */
  private parse(text: string): Access | null {
    const access = this.dialect.parse(text);
    if (access === null || this.dialect !== LACKEY || this.skipped.message === 0) return access;
    if (access.address.length >= PADDED_DIGITS) this.padded++;
    else if (this.padded >= PADDED_IN_A_REAL_LOG && !text.startsWith(' ')) return null;
    return access;
  }

  private readOtherLine(text: string, line: number): Access | null {
    if (VALGRIND_MESSAGE.test(text)) {
      this.skipped.message++;
      return null;
    }
    const live = this.skipped.message > 0;
    if (!live && isComment(text.trim())) {
      this.skipped.comment++;
      return null;
    }
    if (
      this.dialect !== LACKEY ||
      (live ? DAMAGED_LIVE_RECORDS : DAMAGED_RECORDS).some((damaged) => damaged.test(text))
    ) {
      throw new Fault(
        `${quoted(text.trim())} is not a line of a ${this.dialect.name}`,
        `Write it like "${this.dialect.example}", or remove it`,
      );
    }
    if (this.skipped.output++ === 0) this.firstOutput = ` (the first is line ${line}: ${quoted(text.trim())})`;
    return LACKEY.parse(GLUED_RECORD.exec(text.trimEnd())?.[0] ?? '');
  }

  private touch({ kind, address, bytes }: Access, line: number): void {
    // Without its last three digits, even a 64-bit address fits in a double.
    const firstPage = parseInt(`0${address.slice(0, -3)}`, 16);
    const offset = parseInt(address.slice(-3), 16);
    const firstSlot = Math.floor(offset / SLOT_BYTES);
    const lastSlot = Math.floor((offset + bytes - 1) / SLOT_BYTES);
    if (firstPage + Math.floor(lastSlot / MAX_SLOTS) >= SOURCE_PAGES) {
      throw new Fault(`the access at ${quoted(address)} does not fit in 64 bits`, 'Correct its address or its size');
    }
    this.steps.expect(lastSlot - firstSlot + 1, 'this access makes');
    for (let index = firstSlot; index <= lastSlot; index++) {
      const page = this.pages.virtualPageOf(firstPage + Math.floor(index / MAX_SLOTS));
      const slot = index % MAX_SLOTS;
      const touched = (this.touched[page] ??= new Uint8Array(MAX_SLOTS));
      const op = touched[slot] === 0 ? Op.Alloc : kind === 'write' ? Op.Set : Op.Get;
      this.steps.push(op, page, slot, op === Op.Get ? 0 : line, line);
      touched[slot] = 1;
    }
    this.accesses++;
  }
}
