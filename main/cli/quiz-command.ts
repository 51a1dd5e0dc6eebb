// slotscope quiz
import type { Policy } from '../../common/model.ts';
import { isConflict } from '../debugger/condition.ts';
import { narrate } from '../debugger/narration.ts';
import { seededQuiz, SETUP_STEPS } from '../debugger/quiz.ts';
import { withRun, type Run } from '../debugger/run.ts';
import { spellStep } from '../formats/write-script.ts';
import { advance } from './figures.ts';
import { aligned, Exit, print } from './output.ts';
import { slotOwners } from './text-grids.ts';

const RULES: Record<Policy, string> = {
  fresh: 'a new page',
  'first-fit': 'the lowest-numbered page that fits, or else a new one',
  'best-fit': 'the fullest page that fits (the lowest-numbered of equals), or else a new one',
};

function answerTo(run: Run): string[] {
  const { trace, step } = run;
  if (!isConflict(trace, step - 1)) return ['    Conflict: no', `    ${narrate(run)}`];
  const to = `P${trace.to[step - 1]}${trace.createdPage(step - 1) ? ' (new)' : ''}`;
  return [`    Conflict: yes   Moves to: ${to}   Slots copied: ${trace.moved[step - 1]}`, `    ${narrate(run)}`];
}

export async function quizCommand({ seed, answers }: { seed: number; answers?: boolean }): Promise<number> {
  const { program } = await seededQuiz(seed);
  const lines = await withRun(program, {}, async (run) => {
    const { policy } = run.settings;
    await advance(run, SETUP_STEPS);
    const sheet = [
      `Slotscope quiz ${seed}${answers ? ': answers' : ''}`,
      '',
      '"alloc V S X" gives slot S to virtual page V, with value X. If another virtual page holds that slot on the same',
      'physical page, V moves, with all of its slots. A virtual page that holds nothing maps to P0.',
      `The policy is ${policy}: V moves to ${RULES[policy]}.`,
      '',
      'The memory starts like this. Each cell names the virtual page that holds the slot.',
      '',
      ...aligned(slotOwners(run)),
      '',
      'The steps run in order, each on the result of the one before.',
    ];
    for (let step = SETUP_STEPS + 1; step <= program.length; step++) {
      await advance(run, step);
      sheet.push('', `${step - SETUP_STEPS}.  ${spellStep(program, step - 1)}`);
      sheet.push(...(answers ? answerTo(run) : ['    Conflict: ______   Moves to: ______   Slots copied: ______']));
    }
    return answers ? [...sheet, '', 'The memory ends like this.', '', ...aligned(slotOwners(run))] : sheet;
  });
  await print(lines);
  return Exit.success;
}
