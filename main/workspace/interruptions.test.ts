// Reloading, opening and closing, with something else in the middle.
import { describe, expect, test } from 'vitest';
import { FakeApp, TABLE } from '../test/fake-app.ts';

describe('a file that changes on the disk', () => {
  test('is not reloaded over typing that came after Reload was pressed', async () => {
    const app = await FakeApp.showing('get 0 0\n');
    await app.typed('get 1 1\n');
    app.disk.put('/disk/a.slots', 'get 2 2\n');
    await app.host.rest();
    app.host.held.add('read');
    void app.ask.applyRemedy();
    await app.typed('get 3 3\n');
    app.host.held.clear();
    await app.host.rest();
    expect(app.text).toBe('get 3 3\n');
  });

  test('is not reloaded over a command that was added to an import while it was read', async () => {
    const app = await FakeApp.showing(TABLE, 2, '/disk/a.csv');
    app.host.held.add('read');
    app.disk.put('/disk/a.csv', `${TABLE}7,1,7\n`);
    await app.host.rest();
    await app.after(app.ask.runCommand('get 1 1'));
    app.host.held.clear();
    await app.host.rest();
    expect([app.steps[2], app.view.problem?.remedy]).toEqual(['get 1 1', 'reload']);
  });

  test('while the app is closed comes back as the new version, with its breakpoint on the same line', async () => {
    const app = await FakeApp.showing('get 0 0\nget 1 1\n');
    await app.after(app.ask.toggleBreakpoint(2));
    await app.after(app.controller.close());
    app.disk.put('/disk/a.slots', 'get 5 5\nget 0 0\nget 1 1\n');
    const next = await app.relaunch();
    expect([next.steps.length, next.view.breakpoints.lines, next.view.document.dirty]).toEqual([3, [3], false]);
  });

  test("keeps an import's breakpoint on its step, and drops one whose step has gone", async () => {
    const app = await FakeApp.showing(TABLE, 0, '/disk/a.csv');
    for (const line of [3, 6]) void app.ask.toggleBreakpoint(line);
    app.disk.put('/disk/a.csv', TABLE.replace('1,1,1\n', ''));
    await app.host.rest();
    expect(app.view.breakpoints.lines).toEqual([5]);
  });
});

test('of files that are opened while a question waits, only the last is shown', async () => {
  const app = await FakeApp.showing('get 0 0\n');
  await app.typed('get 1 1\n');
  app.host.answers.unsaved = 'discard';
  app.host.held.add('dialog');
  for (const name of ['b', 'c', 'd']) {
    app.disk.put(`/disk/${name}.slots`, 'get 2 2\n');
    await app.after(Promise.resolve(void app.controller.open(`/disk/${name}.slots`)));
  }
  app.host.held.clear();
  await app.host.rest();
  expect([app.view.document.name, app.controller.workspace.settings.recent.includes('/disk/c.slots')]).toEqual([
    'd.slots',
    false,
  ]);
});

test('a script whose file has gone, and that is given up on closing, does not come back', async () => {
  const app = await FakeApp.showing('get 0 0\n');
  app.disk.files.delete('/disk/a.slots');
  await app.host.rest();
  app.host.answers.unsaved = 'discard';
  expect((await app.quitAndRelaunch()).view.document.name).not.toBe('a.slots');
});

test('the recent files are the latest first, each once', async () => {
  const app = await FakeApp.launch();
  for (const name of ['a', 'b', 'a']) {
    app.disk.put(`/disk/${name}`, 'get 0 0\n');
    await app.open(`/disk/${name}`);
  }
  expect(app.controller.workspace.settings.recent).toEqual(['/disk/a', '/disk/b']);
});
