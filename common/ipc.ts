// The whole contract between the window and the main process. No operation takes a path.
import type { ActionId } from './actions.ts';
import type {
  Calls,
  Experiment,
  KernelReport,
  LabResult,
  Lesson,
  LineMark,
  ListingRow,
  PageDetail,
  PageTableRow,
  Ranking,
  SlotContents,
  SlotDetail,
} from './details.ts';
import type { Backend, Policy, Workload } from './model.ts';
import type { Figure, PageImages, Prediction, Preferences, View } from './view.ts';

export const MOVES = [
  'step',
  'back',
  'stepInto',
  'stepBackInto',
  'continue',
  'reverse',
  'nextConflict',
  'previousConflict',
  'restart',
  'end',
  'firstDifference',
] as const;
export type Move = (typeof MOVES)[number];

export interface Operations {
  getView(): View;
  readText(): string | null;
  readPages(run: number, first: number, count: number, withSlots: boolean): PageImages;
  readListing(first: number, count: number): ListingRow[];
  readLineMarks(firstLine: number, lastLine: number): LineMark[];
  readPageTable(run: number, first: number, count: number): PageTableRow[];
  readSlot(run: number, physical: number, slot: number): SlotContents | null;
  inspectSlot(run: number, physical: number, slot: number): SlotDetail | null;
  inspectPage(run: number, page: number): PageDetail | null;
  readRanking(run: number): Ranking | null;
  readCalls(run: number): Calls;
  readKernel(run: number, physical: number): KernelReport | null;

  move(move: Move): void;
  seek(step: number): void;
  showPhase(phase: number): void;
  /** False once playing should end: at the last step, a breakpoint or an error. */
  play(steps: number): boolean;
  stop(): void;
  setPolicy(policy: Policy): void;
  setBackend(backend: Backend): void;
  compareWith(policy: Policy | null): void;
  toggleBreakpoint(line: number): void;
  /** These two return what is wrong with the text, or null. */
  addCondition(condition: string): string | null;
  runCommand(command: string): string | null;
  removeCondition(index: number): void;
  /** For a program that has no editor to undo it in. */
  undoCommand(): void;

  /** A null seed asks about the program that is open. */
  startQuiz(seed: number | null): void;
  answerQuiz(prediction: Prediction): void;
  nextQuestion(): void;
  endQuiz(): void;

  edit(documentId: number, text: string): void;
  newScript(): void;
  open(): void;
  save(): void;
  saveAs(): void;
  generate(workload: Workload): void;
  listLessons(): Lesson[];
  openLesson(id: string): void;
  applyRemedy(): void;
  dismissProblem(): void;
  setPreferences(preferences: Partial<Preferences>): void;

  /** One for each run. */
  readFigures(): Figure[];
  exportSvg(dark: boolean): void;
  exportPng(image: Uint8Array): void;
  exportCsv(): void;
  listExperiments(): Experiment[];
  runExperiment(name: string): LabResult | null;
}

export type OperationName = keyof Operations;

// A record, so that the compiler notices a missing name.
const NAMED: Record<OperationName, 0> = {
  getView: 0,
  readText: 0,
  readPages: 0,
  readListing: 0,
  readLineMarks: 0,
  readPageTable: 0,
  readSlot: 0,
  inspectSlot: 0,
  inspectPage: 0,
  readRanking: 0,
  readCalls: 0,
  readKernel: 0,
  move: 0,
  seek: 0,
  showPhase: 0,
  play: 0,
  stop: 0,
  setPolicy: 0,
  setBackend: 0,
  compareWith: 0,
  toggleBreakpoint: 0,
  addCondition: 0,
  runCommand: 0,
  removeCondition: 0,
  undoCommand: 0,
  startQuiz: 0,
  answerQuiz: 0,
  nextQuestion: 0,
  endQuiz: 0,
  edit: 0,
  newScript: 0,
  open: 0,
  save: 0,
  saveAs: 0,
  generate: 0,
  listLessons: 0,
  openLesson: 0,
  applyRemedy: 0,
  dismissProblem: 0,
  setPreferences: 0,
  readFigures: 0,
  exportSvg: 0,
  exportPng: 0,
  exportCsv: 0,
  listExperiments: 0,
  runExperiment: 0,
};
export const OPERATION_NAMES = Object.keys(NAMED) as OperationName[];

export const Channel = {
  operation: 'slotscope:operation',
  /** Sent by the preload alone, which takes the path from a file that the user really dropped. */
  drop: 'slotscope:drop',
  view: 'slotscope:view',
  action: 'slotscope:action',
} as const;

export type RemoteOperations = {
  [Name in OperationName]: (...args: Parameters<Operations[Name]>) => Promise<ReturnType<Operations[Name]>>;
};

/** `window.slotscope` */
export interface Bridge extends RemoteOperations {
  onView(listener: (view: View) => void): void;
  onAction(listener: (action: ActionId) => void): void;
}
