// The arguments that each operation accepts from the window.
import * as v from 'valibot';
import { DIAGRAMS } from '../../common/diagram.ts';
import { NAVIGATIONS, OPERATION_NAMES, type OperationName, type Operations } from '../../common/ipc.ts';
import { BACKENDS, MAX_PAGES, MAX_PHYSICAL_ID, MAX_SEED, MAX_SLOTS, MAX_STEPS, PHASES } from '../../common/model.ts';
import { BLOCK_DIRECTIONS, MOST_RASTER_SIDE } from '../../common/overview.ts';
import { POLICIES } from '../../common/policies.ts';
import { SAMPLE_NAMES } from '../../common/samples.ts';
import { SPEEDS, THEMES } from '../../common/view.ts';
import { startsWithBytes } from '../host/chunks.ts';
import { ColumnsSchema, PanelsSchema, whole, WorkloadSchema } from '../host/schemas.ts';

const MOST_ROWS = 2000;
const MOST_TEXT = 64 * 1024 * 1024;

const none = v.strictTuple([]);
const run = whole(0, 1);
const page = whole(0, MAX_PAGES);
const physical = whole(0, MAX_PHYSICAL_ID);
const slot = whole(0, MAX_SLOTS - 1);
const step = whole(0, MAX_STEPS);
const line = whole(1, 2 ** 32 - 1);
const rows = whole(0, MOST_ROWS);
const seed = whole(0, MAX_SEED);
const words = v.strictTuple([v.pipe(v.string(), v.maxLength(1000))]);
const text = v.pipe(v.string(), v.maxLength(MOST_TEXT));
const diagram = v.picklist(DIAGRAMS);
const showing = v.strictTuple([v.strictObject({ diagram, hex: v.boolean() })]);
const index = whole(0, 2 ** 32 - 1);
const finite = v.pipe(v.number(), v.finite());
const span = v.pipe(
  v.strictObject({ from: finite, to: finite }),
  v.check(({ from, to }) => from < to && Number.isFinite(to - from)),
);
const region = v.strictObject({ calls: span, bytes: span });
const caller = v.nullable(whole(-1, 2 ** 32 - 1));
const heapFocus = v.strictObject({ region: v.nullable(region), caller });
const rasterSide = whole(1, MOST_RASTER_SIDE);
const blockSearch = v.union([
  v.strictObject({ within: region }),
  v.strictObject({ from: index, direction: v.picklist(BLOCK_DIRECTIONS) }),
]);
const focus = v.strictObject({
  pages: v.pipe(v.array(page), v.maxLength(MOST_ROWS)),
  slot: v.nullable(v.strictObject({ physical, slot })),
  heap: v.exactOptional(heapFocus),
});
const framing = v.union([
  v.strictObject({
    diagram: v.literal('physical'),
    first: page,
    count: page,
    across: whole(1, MAX_PAGES),
    withSlots: v.boolean(),
    withValues: v.boolean(),
  }),
  v.strictObject({ diagram: v.picklist(['mapping', 'source']), focus }),
]);
const PNG_SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

const NameSchema = v.picklist(OPERATION_NAMES);

const ARGUMENTS: { [Name in OperationName]: v.GenericSchema<Parameters<Operations[Name]>> } = {
  getView: none,
  readText: none,
  readPages: v.union([
    v.strictTuple([run, page, page, v.boolean()]),
    v.strictTuple([run, page, page, v.boolean(), v.boolean()]),
  ]),
  readListing: v.strictTuple([step, rows]),
  readLineMarks: v.strictTuple([line, line]),
  readPageTable: v.strictTuple([run, page, rows]),
  readSlot: v.strictTuple([run, physical, slot]),
  inspectSlot: v.strictTuple([run, physical, slot]),
  inspectPage: v.strictTuple([run, page]),
  readRanking: v.strictTuple([run]),
  readMapping: v.strictTuple([run, focus]),
  readSource: none,
  readSourceMarks: v.strictTuple([run, focus]),
  readOverview: v.strictTuple([v.boolean()]),
  readHeapImage: v.strictTuple([heapFocus, v.strictObject({ width: rasterSide, height: rasterSide })]),
  readBlock: v.strictTuple([blockSearch, caller]),
  readFindings: v.strictTuple([index, rows]),
  readPageCounts: v.strictTuple([v.picklist(POLICIES)]),
  readAlong: v.strictTuple([run, framing]),
  readPageLocation: v.strictTuple([run, page]),
  readTimelines: v.strictTuple([step, step]),
  readWhy: v.strictTuple([run]),
  readAlternatives: v.strictTuple([run]),
  readClashes: v.strictTuple([run]),
  readCalls: v.strictTuple([run]),
  readKernel: v.strictTuple([run, physical]),
  navigate: v.strictTuple([v.picklist(NAVIGATIONS)]),
  seek: v.strictTuple([step]),
  seekLine: v.strictTuple([line]),
  showPhase: v.strictTuple([whole(0, PHASES.length)]),
  play: v.strictTuple([whole(1, MAX_STEPS)]),
  stop: none,
  setPolicy: v.strictTuple([v.picklist(POLICIES)]),
  setBackend: v.strictTuple([v.picklist(BACKENDS)]),
  compareWith: v.strictTuple([v.nullable(v.picklist(POLICIES))]),
  toggleBreakpoint: v.strictTuple([line]),
  addCondition: words,
  runCommand: words,
  shrink: words,
  removeCondition: v.strictTuple([rows]),
  undoCommand: none,
  redoCommand: none,
  startQuiz: v.strictTuple([v.nullable(seed)]),
  answerQuiz: v.strictTuple([
    v.strictObject({ conflict: v.boolean(), to: v.union([physical, v.literal('new')]), moved: whole(0, MAX_SLOTS) }),
  ]),
  nextQuestion: none,
  retryQuiz: none,
  endQuiz: none,
  edit: v.union([v.strictTuple([line, text]), v.strictTuple([line, text, text])]),
  newScript: none,
  open: none,
  openSample: v.strictTuple([v.picklist(SAMPLE_NAMES)]),
  save: none,
  saveAs: none,
  generate: v.strictTuple([WorkloadSchema]),
  chooseColumns: none,
  readPreview: v.strictTuple([ColumnsSchema]),
  answerSheet: v.strictTuple([v.union([ColumnsSchema, step, v.null()])]),
  listLessons: none,
  openLesson: words,
  showLesson: v.strictTuple([index, v.nullable(step)]),
  readLesson: none,
  readAttempt: v.strictTuple([v.pipe(v.array(v.pipe(v.string(), v.maxLength(1000))), v.maxLength(MOST_ROWS))]),
  finishLesson: words,
  setModal: v.strictTuple([v.boolean()]),
  setFullScreen: v.strictTuple([v.boolean()]),
  applyRemedy: none,
  dismissProblem: none,
  setPreferences: v.strictTuple([
    v.strictObject({
      theme: v.exactOptional(v.picklist(THEMES)),
      patterns: v.exactOptional(v.boolean()),
      speed: v.exactOptional(v.picklist(SPEEDS)),
      panels: v.exactOptional(PanelsSchema),
    }),
  ]),
  takeFigures: v.strictTuple([diagram, focus]),
  takeWorksheet: none,
  exportSvg: v.strictTuple([diagram, focus, v.boolean(), v.boolean()]),
  exportPng: v.strictTuple([
    v.pipe(
      v.instance(Uint8Array),
      v.check((bytes) => startsWithBytes(bytes, ...PNG_SIGNATURE)),
    ),
  ]),
  exportCsv: none,
  exportPage: showing,
  takeLink: showing,
  listExperiments: none,
  runExperiment: words,
};

/** Where the window expects no result, any will do. */
type Answer<Result> = undefined extends Result ? unknown : Result | Promise<Result>;
export type Handlers<Names extends OperationName> = {
  [Name in Names]: (...args: Parameters<Operations[Name]>) => Answer<ReturnType<Operations[Name]>>;
};

/** Throws unless this is a known operation with well-formed arguments. */
export function parseRequest(name: unknown, args: unknown): { name: OperationName; args: unknown[] } {
  if (!v.is(NameSchema, name)) throw new TypeError('Refused: there is no such operation');
  const parsed = v.safeParse(ARGUMENTS[name], args);
  if (!parsed.success) throw new TypeError(`Refused: malformed arguments for ${name}`);
  return { name, args: parsed.output };
}
