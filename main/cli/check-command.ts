// slotscope check
import type { Policy } from '../../common/policies.ts';
import { counted, grouped, printable } from '../../common/wording.ts';
import { casesFor } from '../check/cases.ts';
import { Checker, type Verdict } from '../check/checker.ts';
import { CommandError } from '../check/child.ts';
import { describeFailure, scriptOf } from '../check/failure-script.ts';
import { ourPolicy, type RequestName } from '../check/protocol.ts';
import { node } from '../node/machine.ts';
import { checkDistinct, write, type OutputOptions } from './file-commands.ts';
import { load, type FileOptions } from './input.ts';
import { Exit, notify, print, withProgressLine } from './output.ts';

export interface CheckOptions extends FileOptions, OutputOptions {
  policy?: Policy;
  ops: RequestName[];
  seed: number;
  timeout?: number;
  json?: boolean;
}

interface Result extends Verdict {
  script: string[];
  cause: string;
}

const STDERR_LINES = 10;

const ADVICE = {
  stray: 'Standard output is for answers alone, one line for each line read. Print anything else to standard error.',
  hang: 'If it is only slow, raise --timeout.',
  short: 'It must print one line for each line that it reads.',
} as Partial<Record<string, string>>;

function asJson({ name, failure, pages, script, cause }: Result): object {
  if (failure === null) return { name, passed: true, ...(pages && { pages }) };
  const { got, want, stderr } = failure;
  return { name, passed: false, script: `${script.join('\n')}\n`, got, want, cause, stderr };
}

function* explanation({ failure, script, cause }: Result): Generator<string> {
  const indented = (lines: string[]): string[] => lines.map((line) => `    ${printable(line)}`.trimEnd());
  const { kind, minimal, stderr } = failure!;
  yield* ['', `${cause} ${ADVICE[kind] ?? ''}`.trimEnd()];
  yield* [minimal ? 'These steps show it:' : 'These steps show it, though there was no time to shrink them fully:', ''];
  yield* indented(script.slice(1).filter((line) => line !== '' && !line.startsWith('note ')));
  if (stderr.trim() !== '')
    yield* ['', 'Its standard error ended:', '', ...indented(stderr.trimEnd().split(/\r?\n/).slice(-STDERR_LINES))];
}

function* report(results: Result[], total: number, shortest: Result | undefined): Generator<string> {
  for (const { name, failure, pages } of results) {
    const differs = pages && pages.theirs !== pages.lowerBound;
    const counts = differs
      ? ` (${counted(pages.theirs, 'page')}; ${ourPolicy(null)} needs ${grouped(pages.ours)}, and the lower bound is ${grouped(pages.lowerBound)})`
      : '';
    yield `${failure ? 'FAIL' : 'ok  '}  ${printable(name)}${counts}`;
  }
  if (shortest) yield* explanation(shortest);
  const failed = results.filter(({ failure }) => failure).length;
  const left = total > results.length ? `, and ${total - results.length} were not run` : '';
  yield* [
    '',
    failed === 0
      ? `All ${total} cases passed.`
      : `${counted(failed, 'case')} failed, ${results.length - failed} passed${left}.`,
  ];
}

export async function checkCommand(files: string[], command: string[], options: CheckOptions): Promise<number> {
  if (!command[0])
    throw new CommandError(
      'slotscope: name the program to check after "--", as in: slotscope check -- python3 mine.py',
    );
  const { policy = null, timeout, output } = options;
  // The program's own source is among its arguments.
  for (const input of [...files, ...command]) await checkDistinct(input, options);
  const programs = [];
  for (const file of files) programs.push(await load(file, options));
  const cases = casesFor(programs, options.ops, options.seed);
  const verdicts = await withProgressLine('Checking', (progress) =>
    new Checker(node, command, policy, timeout && timeout * 1000, progress).check(cases),
  );
  const results = verdicts.map(({ name, failure, pages }): Result => ({
    ...{ name, failure, pages },
    script: failure ? scriptOf(name, failure, command, policy) : [],
    cause: failure ? describeFailure(failure, command, policy) : '',
  }));
  const [shortest] = results.filter(({ failure }) => failure).sort((a, b) => a.script.length - b.script.length);
  const passed = shortest === undefined;
  await print(
    options.json
      ? [JSON.stringify({ passed, cases: results.map(asJson), notRun: cases.length - results.length })]
      : report(results, cases.length, shortest),
  );
  if (shortest && output !== undefined) {
    await write(shortest.script, options);
    if (output !== '-') notify(`Saved the script. To watch it: slotscope ${printable(output)}`);
  }
  return passed ? Exit.success : Exit.failedExpectation;
}
