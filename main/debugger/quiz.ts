// Questions about what an allocation will do. The answers are what the engine then does.
import { Op, type Policy } from '../../common/model.ts';
import type { Prediction, QuizView } from '../../common/view.ts';
import { checkScript } from '../formats/check-script.ts';
import type { Program } from '../formats/program.ts';
import { seeded, type Random } from '../formats/workloads.ts';
import { isConflict, type StepTest } from './condition.ts';
import { Pacer } from './pacer.ts';
import { withRun } from './run.ts';
import type { Trace } from './trace.ts';

/** A seeded quiz sets the scene with these steps, and asks about the rest. */
export const SETUP_STEPS = 8;
const QUESTIONS = 8;
const PAGES = 6;
const SLOTS = 8;

export const isQuestion: StepTest = ({ steps }, index) =>
  steps.op[index] === Op.Alloc || steps.op[index] === Op.AllocWithoutValue;

export function judge(trace: Trace, index: number, prediction: Prediction): NonNullable<QuizView['result']> {
  const conflict = isConflict(trace, index);
  const yesOrNo = (answer: boolean): string => (answer ? 'yes' : 'no');
  const first = {
    question: 'Conflict',
    given: yesOrNo(prediction.conflict),
    actual: yesOrNo(conflict),
    right: prediction.conflict === conflict,
  };
  if (!conflict) return [first];
  const [to, moved, created] = [trace.to[index]!, trace.moved[index]!, trace.createdPage(index)];
  const ifPredicted = (answer: string): string => (prediction.conflict ? answer : 'none');
  return [
    first,
    {
      question: 'Moves to',
      given: ifPredicted(prediction.to === 'new' ? 'a new page' : `P${prediction.to}`),
      actual: created ? `a new page, P${to}` : `P${to}`,
      right: prediction.conflict && (prediction.to === 'new' ? created : prediction.to === to),
    },
    {
      question: 'Slots copied',
      given: ifPredicted(String(prediction.moved)),
      actual: String(moved),
      right: prediction.conflict && prediction.moved === moved,
    },
  ];
}

function draftScript(seed: number, policy: Policy, random: Random): string {
  const taken = new Set<number>();
  while (taken.size < SETUP_STEPS + QUESTIONS) taken.add(random(PAGES * SLOTS));
  const steps = [...taken].map((index) => `alloc ${Math.floor(index / SLOTS)} ${index % SLOTS} ${10 + random(90)}`);
  return [`# Quiz ${seed}`, `pages ${PAGES}`, `slots ${SLOTS}`, `policy ${policy}`, ...steps, ''].join('\n');
}

/** Some steps conflict and some do not; of the conflicts, one needs a new page, one does not, and one copies a few slots. */
function isVaried(trace: Trace): boolean {
  const conflicts = Array.from({ length: QUESTIONS }, (_, at) => SETUP_STEPS + at).filter((index) =>
    isConflict(trace, index),
  );
  return (
    conflicts.length >= 3 &&
    conflicts.length <= 5 &&
    new Set(conflicts.map((index) => trace.createdPage(index))).size === 2 &&
    conflicts.some((index) => trace.moved[index]! >= 2)
  );
}

/** Worksheets are handed out by seed, so what a seed gives must never change. */
export async function seededQuiz(seed: number): Promise<{ text: string; program: Program }> {
  const random = seeded(seed);
  const policy = random(2) === 0 ? 'first-fit' : 'best-fit';
  for (;;) {
    const text = draftScript(seed, policy, random);
    const { program } = checkScript(`Quiz ${seed}`, text);
    const varied = await withRun(program, {}, async (run) => {
      await run.advanceTo(program.length, new Pacer());
      return isVaried(run.trace);
    });
    if (varied) return { text, program };
  }
}
