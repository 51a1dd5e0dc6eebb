// slotscope why
import { describeWhy, isOptimal } from '../../common/why.ts';
import { counted, grouped, listed, printable } from '../../common/wording.ts';
import { explainCount } from '../debugger/panels/why.ts';
import { withRun } from '../debugger/run/run.ts';
import { node } from '../node/machine.ts';
import { advance, figuresOf, otherPolicies } from './figures.ts';
import { load } from './input.ts';
import { Exit, print } from './output.ts';
import type { InputOptions } from './run-command.ts';

const MOST_PAGES_NAMED = 8;

export async function whyCommand(file: string, options: InputOptions & { json?: boolean }): Promise<number> {
  const program = await load(file, options);
  return withRun(node, program, options, async (run) => {
    await advance(run, options.steps ?? Infinity);
    const why = (await explainCount(run))!;
    const { hotOffset, compacted, parts, physicalPages, policy } = why;
    if (options.json) {
      await print([
        JSON.stringify({
          ...figuresOf(run),
          hotOffset,
          proof: [...parts.clashes.pages],
          compacted,
          optimal: isOptimal(why),
        }),
      ]);
      return Exit.success;
    }
    const width = grouped(physicalPages).length;
    const reasons = describeWhy(why).flatMap(({ reason, count, title, detail }) => {
      const pages = listed(
        Array.from(parts[reason].pages, (page) => `V${page}`),
        MOST_PAGES_NAMED,
      );
      return [
        `${grouped(count).padStart(width)} ${title}`,
        ...[detail, pages].filter(Boolean).map((line) => `${' '.repeat(width)}   ${line}`),
      ];
    });
    await print([
      `${printable(program.name)}: ${counted(physicalPages, 'physical page')} under ${policy}, at step ${grouped(run.step)}`,
      '',
      ...reasons,
      '',
      `Other policies need ${await otherPolicies(run)}.`,
    ]);
    return Exit.success;
  });
}
