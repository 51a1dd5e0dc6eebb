// Where each of the debugger's moves leads.
import type { Move } from '../../common/ipc.ts';
import { Phase } from '../../common/model.ts';
import { grouped } from '../../common/wording.ts';
import { findStep, type Breakpoints } from './breakpoints.ts';
import { isConflict, type StepTest } from './condition.ts';
import type { Pacer } from './pacer.ts';
import type { Run } from './run.ts';

export interface Destination {
  step: number;
  phase?: number;
  /** Why it is this step, when the user did not name it. */
  stop?: string;
}

export function findAhead(run: Run, lastStep: number, test: StepTest, pacer: Pacer): Promise<number | null> {
  return run.stepsDone < lastStep ? findStep([run], [run.stepsDone + 1, lastStep], test, pacer) : Promise.resolve(null);
}

function findBehind(run: Run, test: StepTest, pacer: Pacer): Promise<number | null> {
  return run.step > 1 ? findStep([run], [run.step - 1, 1], test, pacer) : Promise.resolve(null);
}

/** The first step after which two runs have put something on different pages. */
export function findDifference(runs: Run[], pacer: Pacer): Promise<number | null> {
  const [run, rival] = runs;
  if (!run || !rival || run.program.length === 0) return Promise.resolve(null);
  const differs: StepTest = (trace, index) =>
    trace.to[index] !== rival.trace.to[index] || trace.physicalPages[index] !== rival.trace.physicalPages[index];
  return findStep(runs, [1, run.program.length], differs, pacer);
}

function stoppedAt(step: number, run: Run, breakpoints: Breakpoints): Destination {
  return { step, stop: `Stopped: ${breakpoints.reasonAt(run.trace, step - 1)}` };
}

/** Up to `lastStep`, unless a breakpoint or a failed expectation comes first. */
export async function continueTo(
  run: Run,
  lastStep: number,
  breakpoints: Breakpoints,
  pacer: Pacer,
): Promise<Destination> {
  const step = await findAhead(run, lastStep, breakpoints.stopsAt, pacer);
  return step === null ? { step: lastStep } : stoppedAt(step, run, breakpoints);
}

export async function destinationOf(
  move: Move,
  runs: [Run, ...Run[]],
  breakpoints: Breakpoints,
  pacer: Pacer,
): Promise<Destination> {
  const [run] = runs;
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
      return continueTo(run, program.length, breakpoints, pacer);
    case 'reverse': {
      const found = await findBehind(run, breakpoints.stopsAt, pacer);
      return found === null ? { step: 0 } : stoppedAt(found, run, breakpoints);
    }
    case 'nextConflict':
      return orStay(await findAhead(run, program.length, isConflict, pacer), 'No later conflict');
    case 'previousConflict':
      return orStay(await findBehind(run, isConflict, pacer), 'No earlier conflict');
    case 'firstDifference': {
      const found = await findDifference(runs, pacer);
      if (found !== null) return { step: found, stop: `They first differ at step ${grouped(found)}` };
      return orStay(null, runs.length > 1 ? 'These policies never differ here' : 'Compare two policies first');
    }
  }
}
