// Which screens a script's notes, questions and challenge make.
import { MOST_LESSON_NOTES, type LessonFrame, type LessonScreen } from '../../../common/lesson.ts';
import { Outcome, Phase, PHASES } from '../../../common/model.ts';
import type { Program } from '../../formats/program.ts';
import type { Pacer } from '../../host/pacer.ts';
import { firstStepFrom } from '../panels/listing.ts';
import { readFrame, readQuestionFrame, type LessonRun } from './frame.ts';

export function canBeLesson({ notes, lesson }: Program): boolean {
  const count = (notes?.size ?? 0) + (lesson?.asks.size ?? 0) + (lesson?.challenge ? 1 : 0);
  return count > 0 && count <= MOST_LESSON_NOTES;
}

async function phasesOf(lesson: LessonRun, step: number, pacer: Pacer): Promise<LessonFrame[]> {
  const frames: LessonFrame[] = [];
  if (lesson.run.stepLog.outcome[step - 1] !== Outcome.conflict) return frames;
  for (let phase = 1; phase <= PHASES.length; phase++) {
    await lesson.run.seekTo(step, phase, pacer);
    frames.push(await readFrame(lesson, step - 1));
  }
  return frames;
}

function wordsFor(words: Map<number, string> | undefined, start: number, end: number): string {
  return [...(words ?? [])].flatMap(([index, text]) => (index >= start && index < end ? [text] : [])).join(' ');
}

/** A line of many steps is one screen. */
export async function screensOf(lesson: LessonRun, pacer: Pacer): Promise<LessonScreen[]> {
  const { run, shows } = lesson;
  const { program } = run;
  const screens: LessonScreen[] = [];
  const frameAt = async (step: number, start: number | null): Promise<LessonFrame> => {
    await run.seekTo(step, Phase.Whole, pacer);
    return readFrame(lesson, start);
  };
  await run.lookAheadTo(program.length, pacer);
  for (let start = 0, end: number; start < program.length; start = end) {
    end = firstStepFrom(program, program.line[start]! + 1);
    const [ask, note] = [wordsFor(program.lesson?.asks, start, end), wordsFor(program.notes, start, end)];
    if (ask) {
      await run.seekTo(start, Phase.Whole, pacer);
      screens.push({ kind: 'ask', headline: ask, frame: await readQuestionFrame(lesson, end), phases: [] });
    }
    if (shows.includes('phases'))
      for (let step = start + 1; step <= end && screens.length < MOST_LESSON_NOTES; step++)
        for (const frame of await phasesOf(lesson, step, pacer))
          screens.push({ kind: 'phase', headline: frame.sentence, frame, phases: [] });
    if (note) {
      const wanted = shows.includes('phases') || PHASES.some((name) => note.includes(name));
      const phases = wanted ? await phasesOf(lesson, end, pacer) : [];
      screens.push({ kind: 'note', headline: note, frame: await frameAt(end, start), phases });
    }
    await pacer.tick();
  }
  const challenge = program.lesson?.challenge;
  if (challenge)
    screens.push({
      kind: 'challenge',
      headline: challenge.text,
      frame: await frameAt(program.length, null),
      phases: [],
    });
  return screens;
}
