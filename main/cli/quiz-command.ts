// slotscope quiz
import { answerTo, quizRules, seededQuiz, SETUP_STEPS } from '../debugger/quiz.ts';
import { withRun } from '../debugger/run/run.ts';
import { narrate } from '../debugger/sentences/narration.ts';
import { spellStep } from '../formats/script/write.ts';
import { node } from '../node/machine.ts';
import { advance } from './figures.ts';
import { aligned, Exit, print } from './output.ts';
import { slotOwners } from './text-grids.ts';

export async function quizCommand({ seed, answers }: { seed: number; answers?: boolean }): Promise<number> {
  const { program } = await seededQuiz(node, seed);
  const lines = await withRun(node, program, {}, async (run) => {
    const { policy } = run.settings;
    await advance(run, SETUP_STEPS);
    const sheet = [
      `Slotscope quiz ${seed}${answers ? ': answers' : ''}`,
      '',
      ...quizRules(policy),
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
      sheet.push(
        ...(answers
          ? [`    ${answerTo(run.stepLog, step - 1)}`, `    ${narrate(run)}`]
          : ['    Conflict: ______   Moves to: ______   Slots copied: ______']),
      );
    }
    return answers ? [...sheet, '', 'The memory ends like this.', '', ...aligned(slotOwners(run))] : sheet;
  });
  await print(lines);
  return Exit.success;
}
