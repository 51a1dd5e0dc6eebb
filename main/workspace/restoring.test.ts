// What a launch brings back.
import { describe, expect, test } from 'vitest';
import { FakeApp, LONG, TABLE } from '../test/fake-app.ts';
import { Disk, FakeHost, WELCOME } from '../test/fake-host.ts';

const A = '/disk/a.slots';

async function placed(text: string, path = A) {
  const app = await FakeApp.showing(text, 2, path);
  void app.ask.setPolicy('best-fit');
  void app.ask.toggleBreakpoint(4);
  await app.after(app.ask.addCondition('miss'));
  return app;
}

const SCRIPT = 'policy fresh\nalloc 0 0\nalloc 1 0\nget 0 0\n';
const PLACED = {
  step: 2,
  runs: [{ policy: 'best-fit' }],
  breakpoints: { lines: [4], conditions: ['miss'] },
  problem: null,
};

describe.each(['quitAndRelaunch', 'relaunch'] as const)('after %s', (leave) => {
  test('a script is back at its step and phase, with its policy and breakpoints', async () => {
    const app = await placed(SCRIPT);
    await app.after(app.ask.showPhase(3));
    expect((await app[leave]()).view).toMatchObject({
      ...PLACED,
      phase: 3,
      document: { name: 'a.slots', dirty: false },
    });
  });

  test('an import is back with its commands, and what can be redone', async () => {
    const app = await placed(TABLE, '/disk/a.csv');
    for (const command of ['get 1 1', 'compact']) void app.ask.runCommand(command);
    await app.after(app.ask.undoCommand());
    const next = await app[leave]();
    expect([next.view, next.steps, app.host.asked]).toMatchObject([
      { ...PLACED, step: 3, document: { dirty: true } },
      app.steps,
      [],
    ]);
    await next.after(next.ask.redoCommand());
    expect(next.steps.slice(2, 4)).toEqual(['get 1 1', 'compact']);
  });

  test('a lesson and a long generated workload are back, though they have no file', async () => {
    let app = await FakeApp.launch();
    await app.after(app.ask.openLesson('lesson.slots'));
    app = await app[leave]();
    expect(app.view).toMatchObject({ lessonScreen: 0, document: { name: 'lesson.slots', dirty: false } });
    await app.after(app.ask.generate({ kind: 'hot', seed: 3, pages: 8, slots: 512, steps: 40_000 }));
    await app.after(app.ask.seek(70));
    expect((await app[leave]()).view).toMatchObject({ step: 70, steps: 40_000, document: { editable: false } });
  });
});

test('the place that is stored is the one asked for, not how far a replay had got', async () => {
  const app = await FakeApp.showing(LONG, 2900);
  app.host.held.add('pause');
  void app.ask.setPolicy('first-fit');
  void app.ask.setPreferences({ speed: 5 });
  await app.host.rest();
  void app.ask.setPreferences({ speed: 1 });
  await app.host.rest();
  expect(app.view.step).toBeLessThan(2900);
  expect((await app.relaunch()).view).toMatchObject({ step: 2900, runs: [{ policy: 'first-fit' }] });
});

test('unsaved text with an error is back, over the last version that ran, and the notice goes once it is saved', async () => {
  const app = await placed(SCRIPT);
  await app.typed(`oops\n${SCRIPT}`);
  const next = await app.relaunch();
  expect([next.text, next.view]).toMatchObject([
    app.text,
    { step: 2, breakpoints: { lines: [5] }, document: { dirty: true } },
  ]);
  expect(next.message).toContain('Your unsaved changes to a.slots are back');
  await next.after(next.ask.save());
  expect(next.message).toBeNull();
});

test('changes that were given up on quitting do not come back, but the place does', async () => {
  const app = await placed(SCRIPT);
  await app.typed(SCRIPT.replace('alloc 0', 'get 7 7\nalloc 0'));
  app.host.answers.unsaved = 'discard';
  const next = await app.quitAndRelaunch();
  expect([next.text, next.view]).toMatchObject([SCRIPT, PLACED]);
  expect([...app.disk.stored.values()].join()).not.toContain('get 7 7');
});

test('a script that has changed says so, and the place and breakpoints follow the change', async () => {
  const app = await placed(SCRIPT);
  app.disk.put(A, SCRIPT.replace('alloc 0', 'get 7 7\nalloc 0'));
  const next = await app.relaunch();
  expect(next.view).toMatchObject({ step: 3, breakpoints: { lines: [5] }, document: { dirty: false } });
  expect(next.message).toContain('a.slots has changed since you last had it open');
});

test('a script that has gone says so, and can be saved again', async () => {
  const app = await placed(SCRIPT);
  app.disk.files.delete(A);
  const next = await app.relaunch();
  expect(next.message).toContain('a.slots is no longer on the disk');
  await next.after(next.ask.save());
  expect(next.disk.text(A)).toBe(SCRIPT);
});

test.each([
  ['gone', undefined, /a.csv.*no longer on the disk.*"get 1 1" after step 2/, 'welcome.slots'],
  ['shrunk', 'page,slot\n0,0', /a.csv has changed.*"get 1 1" after step 2/, 'a.csv'],
  ['grown', `${TABLE}7,7,7`, /a.csv has changed[^"]*$/, 'a.csv'],
])('an import that has %s says so, and names any command that is not back', async (_, text, message, name) => {
  const app = await placed(TABLE, '/disk/a.csv');
  await app.after(app.ask.runCommand('get 1 1'));
  if (text === undefined) app.disk.files.delete('/disk/a.csv');
  else app.disk.put('/disk/a.csv', text);
  const next = await app.relaunch();
  expect([next.message, next.view.document.name]).toEqual([expect.stringMatching(message), name]);
});

test('an import that has changed, and had no commands, says nothing of any', async () => {
  const app = await placed(TABLE, '/disk/a.csv');
  app.disk.put('/disk/a.csv', `${TABLE}7,7,7`);
  expect((await app.relaunch()).message).toMatch(/check your step and breakpoints\.$/);
});

test('unsaved text over a file that has changed since asks before it replaces that file', async () => {
  const app = await placed(SCRIPT);
  await app.typed(`${SCRIPT}# mine\n`);
  app.disk.put(A, `${SCRIPT}# mine\n# and theirs\n`);
  const next = await app.relaunch();
  expect([next.text, next.message]).toEqual([app.text, expect.stringContaining('has changed on the disk')]);
  await next.after(next.ask.save());
  expect(next.host.asked).toEqual(['changed a.slots']);
});

test.each<[string, (app: FakeApp) => unknown, string]>([
  ['a new script', (app) => app.ask.newScript(), 'pages 8'],
  ['typing', (app) => app.type('# mine'), '# mine'],
])('the example does not replace %s made while an import failed to come back', async (_, act, text) => {
  const { disk } = await placed(TABLE, '/disk/a.csv');
  disk.put('/disk/a.csv', 'page,slot\nx,y');
  const next = new FakeApp(new FakeHost(disk));
  next.host.held.add('read');
  await next.after(next.controller.start(false));
  act(next);
  await next.host.rest();
  next.host.held.clear();
  await next.host.rest();
  expect([next.view.document.name, next.text, next.host.asked]).toEqual([
    'Untitled',
    expect.stringContaining(text),
    [],
  ]);
});

test('a saved script that cannot come back for want of memory leaves no recovered file', async () => {
  const next = new FakeApp(new FakeHost((await placed(SCRIPT)).disk));
  next.host.refuseMemory = true;
  await next.after(next.controller.start(false));
  expect([next.message, next.disk.stored.has('recovered-1.slots')]).toEqual([
    expect.stringContaining('refused'),
    false,
  ]);
});

test('a kill while an import is still coming back does not forget it', async () => {
  const app = await placed(TABLE, '/disk/a.csv');
  const second = new FakeApp(new FakeHost(app.disk));
  second.host.held.add('read');
  await second.after(second.controller.start(false));
  expect(second.view.work?.label).toBe('Reading a.csv');
  expect((await second.relaunch()).view).toMatchObject(PLACED);
});

test('quitting asks about commands if they cannot be stored', async () => {
  const app = await placed(TABLE, '/disk/a.csv');
  app.host.failStore = true;
  await app.after(app.ask.runCommand('get 1 1'));
  expect([await app.after(app.controller.close()), app.host.asked]).toEqual([false, ['unsaved a.csv']]);
});

test('a launch with a file brings the last document back only to ask about its work', async () => {
  const app = await placed(TABLE, '/disk/a.csv');
  const { stored } = app.disk;
  const clean = stored.get('place.json')!;
  await app.after(app.ask.runCommand('get 1 1'));
  expect((await app.relaunch(true)).view.document.name).toBe('a.csv');
  stored.set('place.json', clean);
  expect((await app.relaunch(true)).text).toBe(WELCOME);
});

test.each(['place.json', 'recovery.json'])('a damaged %s is set aside, with a notice', async (name) => {
  const disk = new Disk();
  disk.stored.set(name, '{"version": 1, "te');
  const app = await FakeApp.launch(disk);
  expect([app.text, app.message]).toEqual([WELCOME, expect.stringContaining(`${name}.damaged`)]);
});

test('commands that were undone cannot be redone into a file that has changed since', async () => {
  const app = await placed(TABLE, '/disk/a.csv');
  void app.ask.runCommand('get 1 1');
  await app.after(app.ask.undoCommand());
  app.disk.put('/disk/a.csv', `${TABLE}7,7,7`);
  const next = await app.relaunch();
  await next.after(next.ask.redoCommand());
  expect(next.steps).toEqual([...app.steps, 'alloc 7 7 7']);
});

describe('while unsaved work is on its way back', () => {
  const PRECIOUS = `${SCRIPT}# precious\n`;

  async function restoringAfter(app: FakeApp) {
    const next = new FakeApp(new FakeHost(app.disk));
    next.host.held.add('read');
    next.host.answers.unsaved = 'cancel';
    void next.controller.start(false);
    await next.host.rest();
    return next;
  }

  async function restoringScript() {
    const app = await FakeApp.showing(SCRIPT);
    await app.typed(PRECIOUS);
    return restoringAfter(app);
  }

  async function letItFinish(app: FakeApp) {
    app.host.held.clear();
    await app.host.rest();
  }

  test('New asks about a script', async () => {
    const app = await restoringScript();
    void app.ask.newScript();
    await letItFinish(app);
    expect([app.host.asked, app.text]).toEqual([['unsaved a.slots'], PRECIOUS]);
  });

  test("New asks about an import's commands", async () => {
    const first = await FakeApp.showing(TABLE, 2, '/disk/a.csv');
    await first.after(first.ask.runCommand('get 1 1'));
    const app = await restoringAfter(first);
    void app.ask.newScript();
    await letItFinish(app);
    expect([app.host.asked, app.steps[2]]).toEqual([['unsaved a.csv'], 'get 1 1']);
  });

  test('typing something else, and then a kill, does not lose it', async () => {
    const app = await restoringScript();
    await app.typed('# other');
    expect((await app.relaunch()).text).toBe(PRECIOUS);
  });

  test('what was typed instead is kept once that has been put aside', async () => {
    const app = await restoringScript();
    await app.typed('# other');
    await letItFinish(app);
    expect((await app.relaunch()).text).toBe('# other');
  });

  test.each<[string, (app: FakeApp) => unknown]>([
    ['typing something else', (app) => app.typed('# other')],
    ['a refusal of memory', (app) => (app.host.refuseMemory = true)],
  ])('after %s, the text is kept in a file that is named', async (_, interrupt) => {
    const app = await restoringScript();
    await interrupt(app);
    await letItFinish(app);
    if (app.view.problem?.severity === 'error') await app.after(app.ask.dismissProblem());
    expect([app.disk.stored.get('recovered-1.slots'), app.message]).toEqual([
      PRECIOUS,
      expect.stringContaining('/data/recovered-1.slots'),
    ]);
  });
});
