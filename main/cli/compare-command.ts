// slotscope compare
import { POLICIES, type Policy } from '../../common/model.ts';
import { counted, grouped, percentSaved, printable } from '../../common/wording.ts';
import { figuresUnder, type Figures } from './figures.ts';
import { load } from './input.ts';
import { aligned, Exit, print } from './output.ts';
import type { InputOptions } from './run-command.ts';

/** Failed expectations are counted but are no failure here, since a script's are written for one policy. */
export async function compareCommand(file: string, options: InputOptions & { json?: boolean }): Promise<number> {
  const program = await load(file, options.truncate);
  const results: [Policy, Figures][] = [];
  for (const policy of POLICIES)
    results.push([policy, await figuresUnder(policy, program, options, options.steps ?? Infinity)]);
  if (options.json) {
    await print([JSON.stringify(Object.fromEntries(results))]);
    return Exit.success;
  }
  const { steps, virtualPagesUsed, lowerBound } = results[0]![1];
  const rows = results.map(([policy, figures]) => [
    policy,
    grouped(figures.physicalPages),
    `${percentSaved(figures)}%`,
    ...[figures.conflicts, figures.slotsMoved, figures.failedExpectations].map(grouped),
  ]);
  await print([
    `${printable(program.name)}: ${counted(steps, 'step')}, ${counted(virtualPagesUsed, 'virtual page')}, lower bound ${grouped(lowerBound)}`,
    ...(program.partial === null ? [] : [program.partial]),
    '',
    ...aligned([['policy', 'physical pages', 'saved', 'conflicts', 'slots copied', 'failed expectations'], ...rows]),
  ]);
  return Exit.success;
}
