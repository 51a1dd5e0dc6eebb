// Turns accesses into steps. A slot's first touch allocates it.
import { MAX_SLOTS, PAGE_BYTES, SLOT_BYTES } from '../../../common/model.ts';
import { Op } from '../../../common/operations.ts';
import { quoted } from '../../../common/wording.ts';
import { Pacer } from '../../host/pacer.ts';
import { Fault } from '../input-error.ts';
import { StepList } from '../program.ts';
import { SourcePages } from '../source-pages.ts';
import { addressOf } from './origins.ts';

const SOURCE_PAGES = 2 ** 52;
const MOST_EXACT_DIGITS = 15;
const BYTES_OF_BITS = MAX_SLOTS / 8;
const PAGES_IN_A_PIECE = 1024;
const REREAD_AT_ONCE = 4096;
/** Kept above a step's byte, since an allocation does not say whether it was a write. */
const WRITES = 8;

export function fitsIn64Bits(page: number, offset: number, bytes: number): boolean {
  return page + Math.floor((offset + bytes - 1) / PAGE_BYTES) < SOURCE_PAGES;
}

export class Touches {
  pages = new SourcePages();
  /** A bit for each slot of each virtual page, in pieces, so that growing never stops to copy. */
  private touched: Uint8Array[] = [];
  /** The steps that were read as decimal before a later address showed that all are hex. */
  private misread = 0;

  constructor(
    private readonly steps: StepList,
    public hex: boolean,
  ) {}

  /** Only for a dialect whose accesses are one byte each. */
  turnOutHex(): void {
    this.hex = true;
    this.misread = this.steps.length;
  }

  add(digits: string, bytes: number, writes: boolean, process: string, line: number): void {
    let page: number, offset: number;
    if (this.hex) {
      // Without its last three digits, even a 64-bit address fits in a double.
      page = digits.length > 3 ? parseInt(digits.slice(0, -3), 16) : 0;
      offset = parseInt(digits.slice(-3), 16);
    } else if (digits.length <= MOST_EXACT_DIGITS) {
      page = Math.floor(Number(digits) / PAGE_BYTES);
      offset = Number(digits) % PAGE_BYTES;
    } else {
      page = Number(BigInt(digits) / BigInt(PAGE_BYTES));
      offset = Number(BigInt(digits) % BigInt(PAGE_BYTES));
    }
    if (!fitsIn64Bits(page, offset, bytes)) {
      throw new Fault(
        `the access at ${quoted(digits)} does not fit in 64 bits`,
        'Correct its address or its size',
        line,
      );
    }
    this.addAt(page, offset, bytes, writes, process, line);
  }

  addAt(page: number, offset: number, bytes: number, writes: boolean, process: string, line: number): void {
    const firstSlot = Math.floor(offset / SLOT_BYTES);
    const lastSlot = Math.floor((offset + bytes - 1) / SLOT_BYTES);
    for (let index = firstSlot; index <= lastSlot; index++) {
      const virtual = this.pages.virtualPageOf(page + Math.floor(index / MAX_SLOTS), process);
      const slot = index % MAX_SLOTS;
      const op = this.isFirstTouch(virtual, slot) ? Op.Alloc : writes ? Op.Set : Op.Get;
      this.steps.push(op, virtual, slot, op === Op.Get ? 0 : line, line);
      this.steps.byte[this.steps.length - 1] = (index === firstSlot ? offset % SLOT_BYTES : 0) | (writes ? WRITES : 0);
    }
  }

  /** The steps hold every address, so they can be read again in place, each one from its digits. */
  async settle(pacer: Pacer): Promise<void> {
    if (this.misread === 0) return;
    const { steps, pages: old } = this;
    const { length } = steps;
    this.pages = new SourcePages();
    this.touched = [];
    for (steps.length = 0; steps.length < length;) {
      const at = steps.length;
      const page = steps.page[at]!;
      const digits = addressOf(old, page, steps.slot[at]!, steps.byte[at]!).toString(at < this.misread ? 10 : 16);
      this.add(digits, 1, steps.byte[at]! >= WRITES, old.spaceOf(page), steps.line[at]!);
      if (at % REREAD_AT_ONCE === 0) await pacer.tick(at / length);
    }
  }

  private isFirstTouch(page: number, slot: number): boolean {
    const piece = (this.touched[Math.floor(page / PAGES_IN_A_PIECE)] ??= new Uint8Array(
      PAGES_IN_A_PIECE * BYTES_OF_BITS,
    ));
    const at = (page % PAGES_IN_A_PIECE) * BYTES_OF_BITS + (slot >> 3);
    const before = piece[at]!;
    return (piece[at] = before | (1 << (slot & 7))) !== before;
  }
}
