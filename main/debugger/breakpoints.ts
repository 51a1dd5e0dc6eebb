import { isFailure, parseCondition, type StepTest } from './condition.ts';
import type { Pacer } from './pacer.ts';
import type { Run } from './run.ts';
import type { Trace } from './trace.ts';

const SCAN_STEPS = 4096;

/** Immutable, so that whatever was derived from one set can tell that it has been replaced. */
export class Breakpoints {
  private readonly tests: StepTest[];

  /** Throws ConditionError. */
  constructor(
    readonly lines: ReadonlySet<number> = new Set(),
    readonly conditions: readonly string[] = [],
  ) {
    this.tests = conditions.map(parseCondition);
  }

  /** Why a run would stop after this step, or null. */
  reasonAt(trace: Trace, index: number): string | null {
    if (isFailure(trace, index)) return 'an expectation failed';
    const line = trace.steps.line[index]!;
    // A line of many steps stops once, after its first.
    if (this.lines.size > 0 && this.lines.has(line) && trace.steps.line[index - 1] !== line) {
      return `breakpoint on line ${line}`;
    }
    for (let at = 0; at < this.tests.length; at++) if (this.tests[at]!(trace, index)) return this.conditions[at]!;
    return null;
  }

  readonly stopsAt: StepTest = (trace, index) => this.reasonAt(trace, index) !== null;
}

/** The first step that passes the test in any of the runs, looking from step `first` to step `last` in either direction; or null. */
export async function findStep(
  runs: Run[],
  [first, last]: [number, number],
  test: StepTest,
  pacer: Pacer,
): Promise<number | null> {
  const passes = (step: number): boolean => runs.some(({ trace }) => test(trace, step - 1));
  const direction = last < first ? -1 : 1;
  for (let start = first; (last - start) * direction >= 0; start += SCAN_STEPS * direction) {
    const end = start + Math.min(SCAN_STEPS - 1, Math.abs(last - start)) * direction;
    for (const run of runs) await run.survey(Math.max(start, end), pacer);
    for (let step = start; step !== end + direction; step += direction) if (passes(step)) return step;
    await pacer.tick(Math.abs(end - first) / Math.abs(last - first + direction));
  }
  return null;
}
