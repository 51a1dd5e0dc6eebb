// The arguments that each operation accepts from the window.
import * as v from 'valibot';
import { MOVES, OPERATION_NAMES, type OperationName, type Operations } from '../../common/ipc.ts';
import {
  BACKENDS,
  MAX_PAGES,
  MAX_SEED,
  MAX_SLOTS,
  MAX_STEPS,
  PHASES,
  POLICIES,
  SLOT_COUNTS,
  WORKLOADS,
} from '../../common/model.ts';
import { SPEEDS, THEMES } from '../../common/view.ts';

function whole(least: number, most: number): v.GenericSchema<number> {
  return v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
}

const MOST_ROWS = 2000;
const MOST_TEXT = 64 * 1024 * 1024;

const none = v.strictTuple([]);
const run = whole(0, 1);
const page = whole(0, MAX_PAGES);
const slot = whole(0, MAX_SLOTS - 1);
const step = whole(0, MAX_STEPS);
const line = whole(1, 2 ** 32 - 1);
const rows = whole(0, MOST_ROWS);
const seed = whole(0, MAX_SEED);
const words = v.strictTuple([v.pipe(v.string(), v.maxLength(1000))]);
const PNG_SIGNATURE = '89504e470d0a1a0a';

const ARGUMENTS: { [Name in OperationName]: v.GenericSchema<Parameters<Operations[Name]>> } = {
  getView: none,
  readText: none,
  readPages: v.strictTuple([run, page, page, v.boolean()]),
  readListing: v.strictTuple([step, rows]),
  readLineMarks: v.strictTuple([line, line]),
  readPageTable: v.strictTuple([run, page, rows]),
  readSlot: v.strictTuple([run, page, slot]),
  inspectSlot: v.strictTuple([run, page, slot]),
  inspectPage: v.strictTuple([run, page]),
  readRanking: v.strictTuple([run]),
  readCalls: v.strictTuple([run]),
  readKernel: v.strictTuple([run, page]),
  move: v.strictTuple([v.picklist(MOVES)]),
  seek: v.strictTuple([step]),
  showPhase: v.strictTuple([whole(0, PHASES.length)]),
  play: v.strictTuple([whole(1, MAX_STEPS)]),
  stop: none,
  setPolicy: v.strictTuple([v.picklist(POLICIES)]),
  setBackend: v.strictTuple([v.picklist(BACKENDS)]),
  compareWith: v.strictTuple([v.nullable(v.picklist(POLICIES))]),
  toggleBreakpoint: v.strictTuple([line]),
  addCondition: words,
  runCommand: words,
  removeCondition: v.strictTuple([rows]),
  undoCommand: none,
  startQuiz: v.strictTuple([v.nullable(seed)]),
  answerQuiz: v.strictTuple([
    v.strictObject({ conflict: v.boolean(), to: v.union([page, v.literal('new')]), moved: whole(0, MAX_SLOTS) }),
  ]),
  nextQuestion: none,
  endQuiz: none,
  edit: v.strictTuple([line, v.pipe(v.string(), v.maxLength(MOST_TEXT))]),
  newScript: none,
  open: none,
  save: none,
  saveAs: none,
  generate: v.strictTuple([
    v.strictObject({
      kind: v.picklist(WORKLOADS),
      seed,
      pages: whole(1, MAX_PAGES),
      slots: v.picklist(SLOT_COUNTS),
      steps: whole(1, MAX_STEPS),
    }),
  ]),
  listLessons: none,
  openLesson: words,
  applyRemedy: none,
  dismissProblem: none,
  setPreferences: v.strictTuple([
    v.strictObject({
      theme: v.exactOptional(v.picklist(THEMES)),
      patterns: v.exactOptional(v.boolean()),
      speed: v.exactOptional(v.picklist(SPEEDS)),
    }),
  ]),
  readFigures: none,
  exportSvg: v.strictTuple([v.boolean()]),
  exportPng: v.strictTuple([
    v.pipe(
      v.instance(Uint8Array),
      v.check((bytes) => Buffer.from(bytes.subarray(0, 8)).toString('hex') === PNG_SIGNATURE),
    ),
  ]),
  exportCsv: none,
  listExperiments: none,
  runExperiment: words,
};

/** Throws unless this is a known operation with well-formed arguments. */
export function parseRequest(name: unknown, args: unknown): { name: OperationName; args: unknown[] } {
  if (!v.is(v.picklist(OPERATION_NAMES), name)) throw new TypeError('Refused: there is no such operation');
  const parsed = v.safeParse(ARGUMENTS[name], args);
  if (!parsed.success) throw new TypeError(`Refused: malformed arguments for ${name}`);
  return { name, args: parsed.output };
}
