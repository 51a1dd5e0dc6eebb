import { expect, test } from 'vitest';
import { FakeApp } from '../test/fake-app.ts';

const PATH = '/disk/a.trace';
const DOUBTFUL = '4096 R\n8192 W\n4104 W\n';

async function asking(text: string) {
  const app = await FakeApp.launch();
  app.disk.put(PATH, text);
  await app.open(PATH);
  return app;
}

test('a doubtful trace is not opened until its sheet is answered, and a plain one is opened at once', async () => {
  const app = await asking(DOUBTFUL);
  expect(app.view).toMatchObject({
    document: { name: 'welcome.slots' },
    sheet: { columns: ['addr:dec', 'op'], rows: [{ line: 1, fields: ['4096', 'R'] }, {}, {}] },
  });
  expect((await app.after(app.ask.readPreview(['addr:dec', 'op'])))[2]).toEqual({
    fate: 'steps',
    text: 'alloc 0 1 3, at 4104 = 0x1008',
  });
  expect((await app.after(app.ask.readPreview(['_', 'addr'])))[0].fate).toBe('refused');
  await app.after(app.ask.answerSheet(null));
  expect(app.view).toMatchObject({ document: { name: 'welcome.slots' }, sheet: null });
  expect((await asking('0x10 R')).view).toMatchObject({ document: { name: 'a.trace' }, sheet: null });
});

test('the answer holds through a reload, a launch and a later opening, and can be changed', async () => {
  let app = await asking(DOUBTFUL);
  await app.after(app.ask.answerSheet(['addr:dec', 'op']));
  app.disk.put(PATH, `${DOUBTFUL}4112 R\n`);
  await app.host.rest();
  const steps = ['alloc 0 0 1', 'alloc 1 0 2', 'alloc 0 1 3', 'alloc 0 2 4'];
  expect(app.steps).toEqual(steps);
  app = await app.quitAndRelaunch();
  expect(app.steps).toEqual(steps);
  await app.after(app.ask.newScript());
  await app.open(PATH);
  expect([app.steps, app.view.sheet, app.view.document.doubts]).toEqual([steps, null, []]);

  await app.ask.chooseColumns();
  expect(app.view.sheet).toMatchObject({ columns: ['addr:dec', 'op'], doubts: [] });
  await app.after(app.ask.answerSheet(['addr', 'op']));
  await app.open(PATH);
  expect([app.steps[0], app.view.sheet]).toEqual(['alloc 0 18 1', null]);
});

test('columns that are left as they were confirm the dialect, with all that it knows', async () => {
  const app = await asking('2 400\n0 1000\n');
  await app.after(app.ask.answerSheet(['op', 'addr']));
  expect(app.view.document).toMatchObject({
    summary: expect.stringContaining('Dinero') as string,
    skipped: ['1 instruction fetch'],
    doubts: [],
  });
});

test('an unknown trace starts from a guess, and an answer that no longer fits its file is set aside', async () => {
  const app = await asking('core0 W 0x1f00 12\ncore1 R 0x1f40 19');
  expect(app.view.sheet).toMatchObject({ columns: ['_', 'op', 'addr', '_'] });
  await app.after(app.ask.answerSheet(['pid', 'op', 'addr', '_']));
  await app.after(app.ask.newScript());
  app.disk.put(PATH, 'compact');
  await app.open(PATH);
  expect([app.steps, app.view.sheet]).toEqual([['compact'], null]);
});

test('opening something else withdraws the question, and a doubt that comes with a reload is shown', async () => {
  const app = await asking(DOUBTFUL);
  app.disk.put('/disk/b.trace', '0x10 R');
  await app.open('/disk/b.trace');
  await app.after(app.ask.answerSheet(['addr', 'op']));
  app.disk.put('/disk/b.trace', DOUBTFUL);
  await app.host.rest();
  expect(app.view).toMatchObject({
    sheet: null,
    document: { name: 'b.trace', doubts: [expect.stringContaining('no address')] },
  });
});
