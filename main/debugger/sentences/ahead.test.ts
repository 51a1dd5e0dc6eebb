// What is said of a seek's destination must be what the real memory gives on arrival.
import { describe, expect, test } from 'vitest';
import { POLICIES } from '../../../common/policies.ts';
import { seeded } from '../../formats/script/workloads.ts';
import { FakeApp, LONG } from '../../test/fake-app.ts';
import { finished, pacer, read, runOf } from '../../test/helpers.ts';
import { narrateAhead, sentencesOf } from './narration.ts';

function randomScript(steps: number) {
  const random = seeded(3);
  const forms = [
    'alloc @ #',
    'alloc @ #',
    'alloc @',
    'get @',
    'set @ #',
    'free @',
    'free @',
    'expect @ #',
    'expect @ empty',
    'alloc-block @..3 #',
    'alloc-block @..3',
    'free-block @..3',
  ];
  const line = () =>
    random(300) === 0
      ? ['compact', 'expect physical 5'][random(2)]
      : forms[random(forms.length)]
          .replace('@', `${random(6) + 32768 * random(2)} ${random(4)}`)
          .replace('#', String(random(3)));
  return `pages 32774\nslots 4\n${Array.from({ length: steps }, line).join('\n')}`;
}

test.each(POLICIES)('under %s, the step log gives the sentence and the figures of every step', async (policy) => {
  const program = await read(randomScript(1500));
  const [charted, walking] = [await finished(program, { policy }), runOf(program, { policy })];
  for (let step = 0; step <= program.length; step++) {
    await walking.advanceTo(step, pacer);
    expect([narrateAhead(charted, step), charted.stepLog.statsAfter(step)]).toEqual([
      sentencesOf(walking),
      walking.engine.stats(),
    ]);
  }
});

test('and the figures far into a long run', async () => {
  const run = await finished(await read('pages 200\nalloc 0..199 0..99 1\nfree 0..149 0..99\nalloc 100..199 50..149'));
  for (const step of [45_000, 34_999, 32_768, 16_385]) {
    await run.seekTo(step, 0, pacer);
    expect(run.stepLog.statsAfter(step)).toEqual(run.engine.stats());
  }
});

test('a seek tells its destination before the memory is there, and a newer seek or Stop replaces it', async () => {
  const app = await FakeApp.showing(LONG, 2500);
  const [{ stats, sentence, hexSentence }] = app.view.runs;
  await app.after(app.ask.seek(0));
  void app.ask.seek(2999);
  await app.host.turns(3);
  expect(app.view.ahead?.step).toBe(2999);
  void app.ask.seek(2500);
  await app.host.turns(3);
  expect([app.view.step < 1000, app.view.ahead]).toEqual([
    true,
    { step: 2500, heap: null, runs: [{ stats, sentence, hexSentence }] },
  ]);
  await app.after(app.ask.stop());
  expect([app.view.step < 1000, app.view.ahead]).toEqual([true, null]);
});

test('a destination that has not been charted has no figures', async () => {
  const app = await FakeApp.showing(LONG, 2500);
  void app.ask.setPolicy('best-fit');
  await app.host.turns(3);
  expect(app.view.ahead).toEqual({ step: 2500, heap: null, runs: null });
});

describe('during a long seek', () => {
  const FAR = 'pages 1000\nalloc 0..999 0..29 1\n';

  async function seeking() {
    const app = await FakeApp.showing(FAR, 1);
    void app.ask.seek(29_000);
    await app.host.turns(8);
    expect(app.view.ahead?.step).toBe(29_000);
    return app;
  }

  test.each<[string, (app: FakeApp) => unknown, object]>([
    ['another seek', (app) => app.ask.seek(12_000), { step: 12_000 }],
    ['a step', (app) => app.ask.navigate('step'), { step: 29_001 }],
    ['another policy', (app) => app.ask.setPolicy('best-fit'), { step: 29_000, runs: [{ policy: 'best-fit' }] }],
    ['an edit', (app) => app.type(`${FAR}get 0 0\n`), { step: 29_000, steps: 30_001 }],
  ])('%s takes over', async (_, act, expected) => {
    const app = await seeking();
    act(app);
    await app.host.rest();
    expect(app.view).toMatchObject({ ...expected, ahead: null, problem: null });
    expect([app.view.runs[0].stats.slotsUsed, app.host.enginesOpen]).toEqual([app.view.step, 1]);
  });
});
