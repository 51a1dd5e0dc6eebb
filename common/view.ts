// What the window is sent. It is all derived from the real pages, and from what each step reported.
import type { Backend, OutcomeName, Policy, Stats } from './model.ts';

export interface Diagnostic {
  line: number;
  message: string;
}

/** What to draw over the pages for the current step. */
export interface Marks {
  outcome: OutcomeName;
  phase: number;
  page: number;
  slot: number;
  blocker: number | null;
  /** Physical page ids, and their places among the pages that exist (-1 for one that was released). */
  from: number;
  to: number;
  fromIndex: number;
  toIndex: number;
  /** The offsets that a conflict copies. */
  moved: number[];
  /** The policy considered the pages with ids up to this, apart from one that it had to create. */
  triedUpTo: number;
  created: boolean;
}

/** The run in equal buckets of steps. Only the first `known` have been run yet. */
export interface TimelineView {
  known: number;
  physicalPages: Uint16Array;
  lowerBound: Uint16Array;
  flags: Uint8Array;
}

export const TimelineFlag = { conflict: 1, failed: 2, breakpoint: 4 } as const;

export interface RunView {
  policy: Policy;
  stats: Stats;
  sentence: string;
  /** Null at the start, and for steps that are about the whole memory. */
  marks: Marks | null;
  compacted: boolean;
  timeline: TimelineView;
}

export interface Prediction {
  conflict: boolean;
  /** Used only for a conflict. */
  to: number | 'new';
  moved: number;
}

export interface QuizView {
  /** Null while a result is shown, and when no allocation is left. */
  question: { step: number; page: number; slot: number } | null;
  result: { question: string; given: string; actual: string; right: boolean }[] | null;
  right: number;
  asked: number;
}

export interface SessionView {
  /** Changes whenever the memory does. */
  revision: number;
  /** Changes whenever the program does, or more is known of what its steps do. */
  listingRevision: string;
  steps: number;
  step: number;
  phase: number;
  line: number | null;
  note: string | null;
  hasNotes: boolean;
  pages: number;
  slots: number;
  backend: Backend;
  /** A second run is the one being compared. */
  runs: [RunView, ...RunView[]];
  /** The current step's virtual page, as a row of the page table; -1 if it has none. */
  pageTableRow: number;
  pageTableRows: number;
  firstUnusedPage: number | null;
  breakpoints: { lines: number[]; conditions: string[] };
  /** Why the run last stopped, or why it could not move. */
  stop: string | null;
  quiz: QuizView | null;
}

export interface DocumentView {
  name: string;
  editable: boolean;
  dirty: boolean;
  /** Changes when another document is opened. */
  id: number;
  /** Changes when the main process, not the editor, changes the text. */
  textRevision: number;
  summary: string;
  skipped: string[];
  partial: string | null;
  diagnostics: Diagnostic[];
}

export const REMEDIES = { truncate: 'Run the steps that fit', edit: 'Open it in the editor', reload: 'Reload it' };

export interface Problem {
  severity: 'error' | 'notice';
  message: string;
  remedy?: keyof typeof REMEDIES;
}

export interface Work {
  label: string;
  fraction: number | null;
}

export const THEMES = ['system', 'light', 'dark'] as const;
/** In steps a second. */
export const SPEEDS = [0.5, 1, 2, 5, 20, 100, 1000, 10_000, 100_000];

export interface Preferences {
  theme: (typeof THEMES)[number];
  patterns: boolean;
  speed: number;
}

export interface View extends SessionView {
  document: DocumentView;
  problem: Problem | null;
  work: Work | null;
  preferences: Preferences;
}

/** Consecutive physical pages. `tags` holds the low 16 bits of each of their slots, unless only totals were asked for. */
export interface PageImages {
  ids: Uint16Array;
  used: Uint16Array;
  tags: Uint16Array | null;
}

export interface Figure {
  title: string;
  caption: string[];
  slots: number;
  pages: PageImages;
  marks: Marks | null;
  legend: { page: number; origin: string | null }[];
  legendOmitted: number;
}
