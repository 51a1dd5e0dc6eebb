// The figures at the end of a run, as `run --json` and `compare` give them.
import { Outcome, type Policy, type Stats } from '../../common/model.ts';
import { Pacer } from '../debugger/pacer.ts';
import { withRun, type Choices, type Run } from '../debugger/run.ts';
import type { Program } from '../formats/program.ts';
import { withProgressLine } from './output.ts';

export interface Figures extends Stats {
  steps: number;
  failedExpectations: number;
  /** Present only if the input was truncated. */
  partial?: true;
}

export function failedSteps({ trace, step }: Run): number[] {
  const outcomes = trace.outcome.subarray(0, step);
  const failed: number[] = [];
  for (let at = outcomes.indexOf(Outcome.failed); at !== -1; at = outcomes.indexOf(Outcome.failed, at + 1))
    failed.push(at + 1);
  return failed;
}

export function figuresOf(run: Run): Figures {
  const partial = run.program.partial === null ? {} : { partial: true as const };
  return { steps: run.step, ...run.engine.stats(), failedExpectations: failedSteps(run).length, ...partial };
}

export function advance(run: Run, step: number): Promise<void> {
  return withProgressLine(`Running ${run.settings.policy}`, (report) =>
    run.advanceTo(Math.min(step, run.program.length), new Pacer(undefined, report)),
  );
}

export function figuresUnder(policy: Policy, program: Program, choices: Choices, steps: number): Promise<Figures> {
  return withRun(program, { ...choices, policy }, async (run) => {
    await advance(run, steps);
    return figuresOf(run);
  });
}

/** [virtualPage, slot, value, physicalPage], ascending, read from the real pages. */
export function* dumpRows({ engine, tables }: Run): Generator<number[]> {
  for (let page = 0; page < tables.slotsOf.length; page++) {
    for (const slot of engine.offsetsOf(page).sort())
      yield [page, slot, engine.getSlot(page, slot)!, tables.physicalOf[page]!];
  }
}
