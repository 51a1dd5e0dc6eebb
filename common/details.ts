// What the window asks for, a panel at a time.

export interface ListingRow {
  step: number;
  line: number;
  text: string;
  /** The address, the row and column, or the call, in an import. */
  origin: string | null;
  /** What it adds, if the step before is of the same call to a heap. */
  sequel: string | null;
  page: number | null;
  conflict: boolean;
  failed: boolean;
}

/** What the editor shows beside a line of a script. */
export interface LineMark {
  line: number;
  page: number | null;
  conflict: boolean;
  failed: boolean;
}

export interface PageTableRow {
  page: number;
  physical: number;
  slots: number;
  origin: string | null;
}

/** The latest entries, oldest first. */
export interface History {
  entries: { step: number; text: string }[];
  omitted: number;
}

export interface SlotContents {
  physical: number;
  slot: number;
  bytes: number[];
  owner: number | null;
  value: number;
  origin: string | null;
}

export interface SlotDetail extends SlotContents {
  address: string;
  /** The owner's own address for the slot, on the aliased backend. */
  ownerAddress: string | null;
  history: History;
}

export interface PageDetail extends PageTableRow {
  /** That it holds, and those of them that it cannot reach, between its remap and their copying. */
  offsets: number[];
  stranded: number[];
  moves: History;
}

export interface Ranking {
  offsets: { slot: number; conflicts: number }[];
  pages: { page: number; moved: number; blocked: number }[];
}

export interface SystemCall {
  call: string;
  result: string;
}

export interface Calls {
  calls: SystemCall[];
  omitted: number;
}

export interface Mapping {
  /** Null for the physical page's own address. */
  page: number | null;
  address: string;
  /** The kernel's line for it in /proc/self/maps. */
  line: string | null;
  frame: string | null;
}

export interface KernelReport {
  physical: number;
  mappings: Mapping[];
  sharers: number;
  /** In pages. The kernel's figures are null where the platform has none to give. */
  ownCount: number;
  kernelCount: number | null;
  rssCount: number | null;
  pageBytes: number;
  /** What this platform or this user cannot see. */
  limits: string[];
}

export interface Lesson {
  id: string;
  title: string;
  summary: string;
}

export interface Experiment {
  name: string;
  title: string;
  question: string;
}

export interface LabResult extends Experiment {
  calls: SystemCall[];
  /** What really happened. */
  outcome: string;
  /** The measurements behind the outcome. */
  observed: Record<string, string>;
  /** The signal or exception that ended the experiment, if one did. */
  signal: string | null;
  why: string;
}
