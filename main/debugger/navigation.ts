// Where each of the debugger's moves leads.
import type { Move } from '../../common/ipc.ts';
import { Phase } from '../../common/model.ts';
import { grouped } from '../../common/wording.ts';
import { findStep, type Breakpoints } from './breakpoints.ts';
import { isConflict, type StepTest } from './condition.ts';
import type { Pacer } from './pacer.ts';
import type { Run, Runs } from './run.ts';

export interface Destination {
  step: number;
  phase?: number;
  /** Why it is this step, when the user did not name it. */
  stop?: string;
}

/** Compared runs are at one step, which may be a conflict in only one of them. That one has the phases. */
export function leaderOf(runs: Runs): Run {
  return runs.find(({ step, trace }) => step > 0 && isConflict(trace, step - 1)) ?? runs[0];
}

export function findAhead(runs: Runs, lastStep: number, test: StepTest, pacer: Pacer): Promise<number | null> {
  const { stepsDone } = leaderOf(runs);
  return stepsDone < lastStep ? findStep(runs, [stepsDone + 1, lastStep], test, pacer) : Promise.resolve(null);
}

function findBehind(runs: Runs, test: StepTest, pacer: Pacer): Promise<number | null> {
  const [{ step }] = runs;
  return step > 1 ? findStep(runs, [step - 1, 1], test, pacer) : Promise.resolve(null);
}

/** The first step after which two runs have put something on different pages. */
export function findDifference(runs: Run[], pacer: Pacer): Promise<number | null> {
  const [run, rival] = runs;
  if (!run || !rival || run.program.length === 0) return Promise.resolve(null);
  const differs: StepTest = (trace, index) =>
    trace.to[index] !== rival.trace.to[index] || trace.physicalPages[index] !== rival.trace.physicalPages[index];
  return findStep(runs, [1, run.program.length], differs, pacer);
}

function stoppedAt(step: number, runs: Runs, breakpoints: Breakpoints): Destination {
  const stopping = runs.filter(({ trace }) => breakpoints.stopsAt(trace, step - 1));
  const { trace, settings } = stopping[0]!;
  const under = stopping.length < runs.length ? ` under ${settings.policy}` : '';
  return { step, stop: `Stopped${under}: ${breakpoints.reasonAt(trace, step - 1)}` };
}

/** Up to `lastStep`, unless a breakpoint or a failed expectation comes first. */
export async function continueTo(
  runs: Runs,
  lastStep: number,
  breakpoints: Breakpoints,
  pacer: Pacer,
): Promise<Destination> {
  const step = await findAhead(runs, lastStep, breakpoints.stopsAt, pacer);
  return step === null ? { step: lastStep } : stoppedAt(step, runs, breakpoints);
}

export async function destinationOf(
  move: Move,
  runs: Runs,
  breakpoints: Breakpoints,
  pacer: Pacer,
): Promise<Destination> {
  const run = leaderOf(runs);
  const { step, phase, program } = run;
  const orStay = (found: number | null, stop: string): Destination =>
    found === null ? { step, phase, stop } : { step: found };
  switch (move) {
    case 'step':
      return { step: run.stepsDone + 1 };
    case 'back':
      return { step: step - 1 };
    case 'stepInto':
      if (run.midConflict) return { step, phase: phase + 1 };
      return step < program.length ? { step: step + 1, phase: Phase.Detect } : { step, phase };
    case 'stepBackInto':
      if (phase === Phase.Detect || step === 0 || !isConflict(run.trace, step - 1)) {
        return { step: step - 1, phase: Phase.UpdateMetadata };
      }
      return { step, phase: phase === Phase.Whole ? Phase.Copy : phase - 1 };
    case 'restart':
      return { step: 0 };
    case 'end':
      return { step: program.length };
    case 'continue':
      return continueTo(runs, program.length, breakpoints, pacer);
    case 'reverse': {
      const found = await findBehind(runs, breakpoints.stopsAt, pacer);
      return found === null ? { step: 0 } : stoppedAt(found, runs, breakpoints);
    }
    case 'nextConflict':
      return orStay(await findAhead(runs, program.length, isConflict, pacer), 'No later conflict');
    case 'previousConflict':
      return orStay(await findBehind(runs, isConflict, pacer), 'No earlier conflict');
    case 'firstDifference': {
      const found = await findDifference(runs, pacer);
      if (found !== null) return { step: found, stop: `They first differ at step ${grouped(found)}` };
      return orStay(null, runs.length > 1 ? 'These policies never differ here' : 'Compare two policies first');
    }
  }
}
