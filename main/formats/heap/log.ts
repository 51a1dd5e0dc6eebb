// A heap log as it was read: its blocks, its calls and what was wrong with them. Each table is a column for each field.
import type { FindingKind, HeapPoint, PointName } from '../../../common/heap.ts';
import { SLOT_BYTES } from '../../../common/model.ts';

/** In place of an index. */
export const NONE = -1;

/** In order of allocation. */
export interface Blocks {
  /** See addresses.ts. */
  address: Float64Array;
  size: Float64Array;
  /** Indexes of calls. */
  allocatedBy: Int32Array;
  freedBy: Int32Array;
}

/** Those that changed the heap or were wrong, in order. */
export interface Calls {
  line: Uint32Array;
  /** An index of `callers`. */
  caller: Int32Array;
  /** Indexes of blocks. A realloc has both. */
  freed: Int32Array;
  allocated: Int32Array;
  /** Afterwards. */
  pages: Float64Array;
  wholePages: Float64Array;
  liveBytes: Float64Array;
}

export interface WrongCall {
  kind: FindingKind;
  call: number;
  address: number;
  /** The older blocks that it ran into. */
  blocks: number[];
}

/** A block's slots on a page that it does not fill. */
export interface Part {
  page: number;
  first: number;
  count: number;
}

export interface HeapLog {
  readonly blocks: Blocks;
  readonly calls: Calls;
  /** Such as "list.c:9", "Perl_safesysmalloc" or "a.out+0x279b". */
  readonly callers: string[];
  readonly points: Record<PointName, HeapPoint & { call: number }>;
  /** In order. */
  readonly findings: WrongCall[];
  spellAddress(address: number): string;
  partsOf(block: number): Part[];
}

/** A block holds the slots whose first byte it covers. Slots are counted from address 0, and `end` is not among them. */
export function slotsCovered(address: number, size: number): { start: number; end: number } {
  return { start: Math.ceil(address / SLOT_BYTES), end: Math.ceil((address + size) / SLOT_BYTES) };
}

/** In bytes. A block of none still has its address to itself. */
export function extentOf({ size }: Blocks, block: number): number {
  return Math.max(1, size[block]!);
}

/** An index of `callers`. */
export function callerOfBlock({ blocks, calls }: HeapLog, block: number): number {
  return calls.caller[blocks.allocatedBy[block]!]!;
}
