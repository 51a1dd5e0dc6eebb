// A heap's overview: its answer and its whole shape, before any step is taken.
import type { FindingKind, HeapPoint, PointName } from './heap.ts';

export interface Span {
  from: number;
  to: number;
}

/** Part of a heap's plot. Call N runs from N to N + 1, and `bytes` counts only the addresses that are ever used. */
export interface HeapRegion {
  calls: Span;
  bytes: Span;
}

/** What the user has zoomed to, and whose blocks are lit. */
export interface HeapFocus {
  region: HeapRegion | null;
  caller: number | null;
}

export const WHOLE_HEAP: HeapFocus = { region: null, caller: null };

export interface HeapCaller {
  id: number;
  /** Null for the calls that name none. */
  name: string | null;
  /** In bytes, at the point of most waste. */
  waste: number;
  group: number;
}

export interface HeapOverview {
  whole: HeapRegion;
  /** In characters, of the longest. */
  addressLength: number;
  /** `compacted` is missing until it has been worked out. */
  points: Record<PointName, HeapPoint & { call: number; compacted?: number }>;
  /** The most wasteful first. Empty if the log names none. */
  callers: HeapCaller[];
  callersOmitted: number;
  findings: Record<FindingKind, number>;
}

/**
 * A block's group decides its colour. The most wasteful callers have one each, and the rest share this one. With no
 * callers, it is 0 if the block is freed and 1 if not. While a caller is lit, it is 0 for that one and 1 for the rest.
 */
export const OTHER_CALLERS = 5;
/** How many degrees of fullness a raster tells apart. */
export const SHADES = 8;
export const MOST_RASTER_SIDE = 2048;

export interface BlockRaster {
  columns: number;
  rows: number;
  /** Row by row from the top: 0 if empty, or else its group times SHADES, plus how full it is from 1 to SHADES. */
  cells: Uint8Array;
}

export interface BlockBox extends HeapRegion {
  size: number;
  group: number;
}

export interface HeapImage {
  region: HeapRegion;
  caller: number | null;
  /** One by one if they are few. */
  blocks: BlockBox[] | BlockRaster;
  /** The calls in buckets, each with the most pages held and the most pages of data. The last ends with the region. */
  buckets: { call: number; pages: number; data: number }[];
  /** The calls that were wrong, at most one in a column. */
  wrongCalls: number[];
  /** Where unused addresses are left out, unless that is in too many places to show. */
  cuts: number[];
  /** `at` runs from 0 to 1. */
  addresses: { at: number; text: string }[];
  lines: { at: number; text: string }[];
}

export interface BlockDetail extends HeapRegion {
  id: number;
  size: number;
  address: string;
  caller: Pick<HeapCaller, 'id' | 'name'>;
  allocatedOn: number;
  /** Null if it is live at the end. */
  freedOn: number | null;
}

export const BLOCK_DIRECTIONS = ['earlier', 'later', 'higher', 'lower'] as const;
export type BlockDirection = (typeof BLOCK_DIRECTIONS)[number];

/** The block nearest to the middle of a region and within it, or the next from another block. */
export type BlockSearch = { within: HeapRegion } | { from: number; direction: BlockDirection };

/** Where a heap's run is in its log. */
export interface HeapProgress {
  /** Null before the first. */
  call: number | null;
  /** Those that one block fills. They have no steps, so the run's own figures leave them out. */
  wholePages: number;
}
