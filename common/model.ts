// The memory manager's vocabulary. The order of each list is that of its enumeration in native/core.

export const POLICIES = ['fresh', 'first-fit', 'best-fit'] as const;
export type Policy = (typeof POLICIES)[number];

export const BACKENDS = ['anonymous', 'aliased'] as const;
export type Backend = (typeof BACKENDS)[number];

export const Op = {
  Alloc: 0,
  AllocWithoutValue: 1,
  Get: 2,
  Set: 3,
  Free: 4,
  Compact: 5,
  ExpectValue: 6,
  ExpectEmpty: 7,
  ExpectPhysical: 8,
} as const;

export const Outcome = {
  allocated: 0,
  kept: 1,
  updated: 2,
  read: 3,
  freed: 4,
  miss: 5,
  conflict: 6,
  compacted: 7,
  passed: 8,
  failed: 9,
} as const;
export type OutcomeName = keyof typeof Outcome;
const OUTCOME_NAMES = Object.keys(Outcome) as OutcomeName[];

export function outcomeName(code: number): OutcomeName {
  return OUTCOME_NAMES[code]!;
}

export const PHASES = ['Detect', 'Find a page', 'Remap', 'Copy slots', 'Update metadata'] as const;
/** `Whole` is a step seen at once, not stepped into. */
export const Phase = { Whole: 0, Detect: 1, FindPage: 2, Remap: 3, Copy: 4, UpdateMetadata: 5 } as const;

export const PAGE_BYTES = 4096;
export const SLOT_BYTES = 8;
export const MAX_SLOTS = 512;
export const SLOT_COUNTS = [4, 8, 16, 32, 64, 128, 256, 512];
export const MAX_PAGES = 32768;
export const MAX_VALUE = 2 ** 48 - 1;
export const MAX_STEPS = 10_000_000;
/** The flag in a slot's low 16 bits. The bits below it are the owner. */
export const OCCUPIED = 0x8000;
export const NO_PAGE = 0xffff;

export interface Settings {
  /** How many virtual pages there are, from 1 to 32768. */
  pages: number;
  /** How many of a page's 512 slots are in use: a power of two from 4 to 512. */
  slots: number;
  /** Which page a conflict moves to. */
  policy: Policy;
  /** How physical pages are obtained and shared. */
  backend: Backend;
}

export const DEFAULT_SETTINGS: Settings = { pages: 1024, slots: MAX_SLOTS, policy: 'fresh', backend: 'anonymous' };

export interface Stats {
  slotsUsed: number;
  virtualPagesUsed: number;
  physicalPages: number;
  /** No placement of these slots can use fewer physical pages. */
  lowerBound: number;
  conflicts: number;
  /** Slots copied in conflicts. */
  slotsMoved: number;
}

export const WORKLOADS = ['uniform', 'strided', 'hot', 'clustered', 'churn'] as const;

export interface Workload {
  kind: (typeof WORKLOADS)[number];
  seed: number;
  pages: number;
  slots: number;
  steps: number;
}

export const MAX_SEED = 2 ** 32 - 1;
export const DEFAULT_WORKLOAD: Workload = { kind: 'uniform', seed: 1, pages: 64, slots: 64, steps: 300 };
