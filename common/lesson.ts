// A script as a lesson: its screens, each with the memory that its words are about.
import type { SlotContents, SystemCall } from './details.ts';
import type { MappingImage } from './diagram.ts';
import type { Stats } from './model.ts';
import type { ClashGraph } from './why.ts';

/** Notes and questions, together. Every screen is worked out before the first is shown. */
export const MOST_LESSON_NOTES = 500;
/** That a student may add in a challenge. */
export const MOST_ATTEMPT_STEPS = 200;

export interface NamedSlot {
  page: number;
  slot: number;
}

/** The memory at one moment. `bytes`, `clashes`, `calls` and `addresses` are empty unless the lesson shows them. */
export interface LessonFrame {
  image: MappingImage;
  stats: Stats;
  sentence: string;
  /** The slots that its line names, or that a question is about. */
  named: NamedSlot[];
  bytes: SlotContents | null;
  clashes: ClashGraph | null;
  calls: SystemCall[];
  addresses: { page: number; address: string }[];
}

export interface LessonScreen {
  kind: 'ask' | 'phase' | 'note' | 'challenge';
  headline: string;
  frame: LessonFrame;
  /** Of the conflict that a note follows, if the lesson shows phases or the note names one. */
  phases: LessonFrame[];
}

export interface LessonPlan {
  /** Null unless it is one of the app's own lessons, unchanged. */
  id: string | null;
  shows: string[];
  screens: LessonScreen[];
  /** `solved` is the memory after the solution, for which the picture leaves room. */
  challenge: { hint: string | null; solution: string[]; solved: LessonFrame | null } | null;
}

export interface Attempt {
  frame: LessonFrame;
  solved: boolean;
}
