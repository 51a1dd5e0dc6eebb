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
import type {
  Diagram,
  Figure,
  Focus,
  Framing,
  MappingImage,
  PageImages,
  Showing,
  SourceImage,
  SourceMarks,
  Worksheet,
} from './diagram.ts';
import type { Finding } from './heap.ts';
import type { Size } from './layout.ts';
import type { Attempt, LessonPlan } from './lesson.ts';
import type { Backend, Workload } from './model.ts';
import type { BlockDetail, BlockSearch, HeapFocus, HeapImage, HeapOverview } from './overview.ts';
import type { Policy } from './policies.ts';
import type { Column, PreviewRow } from './reading.ts';
import type { SampleName } from './samples.ts';
import type { Prediction, Preferences, TimelineView, View } from './view.ts';
import type { Alternative, ClashGraph, Why } from './why.ts';

export const NAVIGATIONS = [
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
export type Navigation = (typeof NAVIGATIONS)[number];

export interface Operations {
  getView(): View;
  readText(): string | null;
  readPages(run: number, first: number, count: number, withSlots: boolean, withValues?: boolean): PageImages;
  readListing(first: number, count: number): ListingRow[];
  readLineMarks(firstLine: number, lastLine: number): LineMark[];
  readPageTable(run: number, first: number, count: number): PageTableRow[];
  readSlot(run: number, physical: number, slot: number): SlotContents | null;
  inspectSlot(run: number, physical: number, slot: number): SlotDetail | null;
  inspectPage(run: number, page: number): PageDetail | null;
  readRanking(run: number): Ranking | null;
  readMapping(run: number, focus: Focus): MappingImage;
  readSource(): SourceImage | null;
  readSourceMarks(run: number, focus: Focus): SourceMarks | null;
  /** It is quick unless it must be `complete`. These three give null if the run is replaced meanwhile. */
  readOverview(complete: boolean): HeapOverview | null;
  readHeapImage(focus: HeapFocus, size: Size): HeapImage | null;
  readBlock(search: BlockSearch, litCaller: number | null): BlockDetail | null;
  readFindings(first: number, count: number): Finding[];
  /** Asks for that policy's part of `pageCounts` to come with later views, and resolves when it has. */
  readPageCounts(policy: Policy): void;
  /** Asks for `pictures` to come with later views. */
  readAlong(run: number, framing: Framing): void;
  /** A virtual page's physical page among those that exist, its first slot, and its row in the page table. */
  readPageLocation(run: number, page: number): { index: number; slot: number; row: number } | null;
  readTimelines(from: number, to: number): TimelineView[] | null;
  readWhy(run: number): Why | null;
  readAlternatives(run: number): Alternative[] | null;
  readClashes(run: number): ClashGraph | null;
  readCalls(run: number): Calls;
  readKernel(run: number, physical: number): KernelReport | null;

  navigate(navigation: Navigation): void;
  seek(step: number): void;
  /** To just after that line of the file. */
  seekLine(line: number): void;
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
  /** Opens the fewest steps of the program that still match it. */
  shrink(condition: string): void;
  /** For a program that has no editor to undo it in. */
  undoCommand(): void;
  redoCommand(): void;

  /** A null seed asks about the program that is open. */
  startQuiz(seed: number | null): void;
  answerQuiz(prediction: Prediction): void;
  nextQuestion(): void;
  retryQuiz(): void;
  endQuiz(): void;

  /** `base` is the text that the editor had before, in case the document has changed meanwhile. */
  edit(documentId: number, text: string, base?: string): void;
  newScript(): void;
  open(): void;
  openSample(name: SampleName): void;
  save(): void;
  saveAs(): void;
  generate(workload: Workload): void;
  /** Opens the sheet for the trace that is open. */
  chooseColumns(): void;
  readPreview(columns: Column[]): PreviewRow[];
  /** With the columns, or the index of an archive's member; or with null, to open nothing. */
  answerSheet(answer: Column[] | number | null): void;
  listLessons(): Lesson[];
  openLesson(id: string): void;
  /** Shows the open script as a lesson, at that screen; or with null, in the debugger. */
  showLesson(documentId: number, screen: number | null): void;
  readLesson(): LessonPlan | null;
  /** Of the challenge, with these steps. A string says what is wrong with one. */
  readAttempt(commands: string[]): Attempt | string | null;
  finishLesson(id: string): void;
  /** Whether a dialog is open, behind which the menu must do nothing. */
  setModal(open: boolean): void;
  setFullScreen(full: boolean): void;
  applyRemedy(): void;
  dismissProblem(): void;
  setPreferences(preferences: Partial<Preferences>): void;

  /** One for each run, once they have come to rest. Null if they could not. */
  takeFigures(diagram: Diagram, focus: Focus): Figure[] | null;
  takeWorksheet(): Worksheet | null;
  exportSvg(diagram: Diagram, focus: Focus, dark: boolean, hex: boolean): void;
  exportPng(image: Uint8Array): void;
  exportCsv(): void;
  exportPage(showing: Showing): void;
  /** The fragment of a link to this moment. */
  takeLink(showing: Showing): string | null;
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
  readMapping: 0,
  readSource: 0,
  readSourceMarks: 0,
  readOverview: 0,
  readHeapImage: 0,
  readBlock: 0,
  readFindings: 0,
  readPageCounts: 0,
  readAlong: 0,
  readPageLocation: 0,
  readTimelines: 0,
  readWhy: 0,
  readAlternatives: 0,
  readClashes: 0,
  readCalls: 0,
  readKernel: 0,
  navigate: 0,
  seek: 0,
  seekLine: 0,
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
  shrink: 0,
  undoCommand: 0,
  redoCommand: 0,
  startQuiz: 0,
  answerQuiz: 0,
  nextQuestion: 0,
  retryQuiz: 0,
  endQuiz: 0,
  edit: 0,
  newScript: 0,
  open: 0,
  openSample: 0,
  save: 0,
  saveAs: 0,
  generate: 0,
  chooseColumns: 0,
  readPreview: 0,
  answerSheet: 0,
  listLessons: 0,
  openLesson: 0,
  showLesson: 0,
  readLesson: 0,
  readAttempt: 0,
  finishLesson: 0,
  setModal: 0,
  setFullScreen: 0,
  applyRemedy: 0,
  dismissProblem: 0,
  setPreferences: 0,
  takeFigures: 0,
  takeWorksheet: 0,
  exportSvg: 0,
  exportPng: 0,
  exportCsv: 0,
  exportPage: 0,
  takeLink: 0,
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
