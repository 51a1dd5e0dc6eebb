// slotscope lab
import type { LabResult } from '../../common/details.ts';
import { EXPERIMENTS } from '../lab/experiments.ts';
import { runExperiment } from '../lab/runner.ts';
import { Exit, print } from './output.ts';

function describe({ name, title, question, calls, outcome, why }: LabResult): string[] {
  const section = (heading: string, lines: string[]): string[] => ['', heading, ...lines.map((line) => `  ${line}`)];
  return [
    `== ${title} (${name}) ==`,
    question,
    ...section(
      'Calls',
      calls.map(({ call, result }) => `${call} = ${result}`),
    ),
    ...section('What happened', outcome.split('\n')),
    ...section('Why', why.match(/\S.{0,99}(?=\s|$)/g) ?? []),
    '',
  ];
}

export async function labCommand(only: string | undefined, { json }: { json?: boolean }): Promise<number> {
  const results: LabResult[] = [];
  for (const name of only === undefined ? EXPERIMENTS.map((each) => each.name) : [only]) {
    const result = await runExperiment(name);
    if (result !== null) results.push(result);
  }
  await print(json ? [JSON.stringify(results)] : results.flatMap(describe));
  return results.some(({ observed }) => 'Could not finish' in observed) ? Exit.refused : Exit.success;
}
