import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import type { Prediction } from '../../common/view.ts';
import { node } from '../node/machine.ts';
import { FakeApp } from '../test/fake-app.ts';
import { pacer, read } from '../test/helpers.ts';
import { judge, seededQuiz } from './quiz.ts';
import { withRun } from './run/run.ts';

// Step 4 moves V1 to the new P1 with one slot, and step 5 moves V2 to P1, which exists, with none.
const SCRIPT = 'policy first-fit\nalloc 0 0..1\nalloc 1 2\nalloc 1 0\nalloc 2 1\nget 0 0';
const { stepLog } = await (async () => {
  const program = await read(SCRIPT);
  return withRun(node, program, {}, (run) => run.advanceTo(program.length, pacer).then(() => run));
})();

test.each<[number, Prediction, boolean[]]>([
  [3, { conflict: false, to: 'new', moved: 0 }, [true]],
  [3, { conflict: true, to: 'new', moved: 0 }, [false]],
  [4, { conflict: true, to: 'new', moved: 1 }, [true, true, true]],
  [4, { conflict: true, to: 1, moved: 2 }, [true, true, false]],
  [4, { conflict: true, to: 2, moved: 0 }, [true, false, false]],
  [5, { conflict: true, to: 'new', moved: 0 }, [true, false, true]],
  [5, { conflict: true, to: 1, moved: 0 }, [true, true, true]],
])('at step %i, %j is marked %j', (step, prediction, marks) => {
  expect(judge(stepLog, step - 1, prediction).map(({ right }) => right)).toEqual(marks);
});

test('"no conflict" is one mistake, and the parts that were never asked are only told', () => {
  expect(judge(stepLog, 3, { conflict: false, to: 'new', moved: 0 })).toEqual([
    { question: 'Conflict', given: 'no', actual: 'yes', right: false },
    { question: 'Moves to', given: null, actual: 'a new page, P1', right: true },
    { question: 'Slots copied', given: null, actual: '1', right: true },
  ]);
});

test('a seed gives the quiz that it always has', async () => {
  const hash = createHash('sha1');
  for (let seed = 0; seed < 40; seed++) hash.update((await seededQuiz(node, seed)).text);
  expect(hash.digest('hex')).toBe('ce167f9dd6209e95fdb64275641b4fba738e4cf9');
});

test('a quiz hides the future, moves by its questions alone, and keeps score', async () => {
  const app = await FakeApp.showing(SCRIPT, 3);
  await app.after(app.ask.compareWith('fresh'));
  await app.after(app.ask.startQuiz(null));
  expect(app.view).toMatchObject({
    step: 3,
    quiz: { question: { step: 4, page: 1, slot: 0 } },
    runs: [{ marks: null, timeline: { known: 3 } }],
  });
  expect([await app.ask.readRanking(0), (await app.ask.readListing(3, 1))[0].conflict]).toEqual([null, false]);
  void app.ask.seek(0);
  void app.ask.nextQuestion();
  expect([await app.after(app.ask.runCommand('compact')), app.view.step]).toEqual(['End the quiz first.', 3]);

  void app.ask.answerQuiz({ conflict: true, to: 'new', moved: 1 });
  void app.ask.answerQuiz({ conflict: true, to: 'new', moved: 1 });
  void app.ask.nextQuestion();
  await app.after(app.ask.answerQuiz({ conflict: true, to: 'new', moved: 0 }));
  expect(app.view).toMatchObject({ step: 5, quiz: { total: 2, question: { number: 2 } } });
  await app.after(app.ask.nextQuestion());
  expect(app.view.quiz).toMatchObject({ question: null, result: null, answers: [{ right: true }, { right: false }] });

  await app.after(app.ask.retryQuiz());
  expect(app.view).toMatchObject({ step: 4, quiz: { total: 2, question: { number: 2, step: 5 }, waiting: [] } });
  void app.ask.answerQuiz({ conflict: true, to: 1, moved: 0 });
  await app.after(app.ask.nextQuestion());
  expect(app.view.quiz).toMatchObject({ question: null, answers: [{ right: true }, { right: true }] });
});

test('a quiz begun at the end asks from the start, and a seeded one after its scene is set', async () => {
  const app = await FakeApp.showing(SCRIPT, 6);
  await app.after(app.ask.startQuiz(null));
  expect(app.view).toMatchObject({ step: 0, quiz: { question: { step: 1 } } });
  await app.after(app.ask.startQuiz(3));
  expect(app.view).toMatchObject({ step: 8, document: { name: 'Quiz 3' }, quiz: { question: { step: 9 } } });
});
