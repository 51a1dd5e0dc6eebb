// A change to the document either happens whole, or leaves its content, saved version and place as they were.
import { describe, expect, test } from 'vitest';
import { FakeApp, TABLE } from '../test/fake-app.ts';

const SCRIPT = 'get 0 0\nget 0 1\nget 0 2\n';
const CSV = '/disk/a.csv';

function stateOf({ text, steps, view: { step, breakpoints, document } }: FakeApp) {
  return { text, steps, step, breakpoints, dirty: document.dirty };
}

describe.each([
  ['a table', CSV, TABLE, TABLE.replace('\n', '\n9,9,9\n')],
  ['a script', '/disk/a.slots', SCRIPT, `alloc 9 9 9\n${SCRIPT}`],
])('while memory is refused, in %s', (_, path, text, changed) => {
  async function refusing() {
    const app = await FakeApp.showing(text, 2, path);
    await app.after(app.ask.toggleBreakpoint(3));
    app.host.refuseMemory = true;
    return { app, before: stateOf(app) };
  }

  test('a file that changes is not taken, until it is asked for again', async () => {
    const { app, before } = await refusing();
    app.disk.put(path, changed);
    await app.host.rest();
    expect([stateOf(app), app.view.problem]).toMatchObject([before, { severity: 'error', remedy: 'reload' }]);
    app.host.refuseMemory = false;
    await app.after(app.ask.applyRemedy());
    expect(stateOf(app)).toMatchObject({
      steps: ['alloc 9 9 9', ...before.steps],
      step: 3,
      breakpoints: { lines: [4] },
      dirty: false,
    });
  });

  test('Save As writes what is on show, and not a file that could not be taken', async () => {
    const { app } = await refusing();
    app.disk.put(path, changed);
    await app.host.rest();
    app.host.answers.save = '/disk/out.slots';
    await app.after(app.ask.saveAs());
    expect(app.disk.text('/disk/out.slots')).not.toContain('9 9 9');
  });

  test('a command is not added, so trying again adds it once', async () => {
    const { app, before } = await refusing();
    await app.after(app.ask.runCommand('get 7 7'));
    expect([stateOf(app), app.view.problem?.severity]).toEqual([before, 'error']);
    app.host.refuseMemory = false;
    await app.after(app.ask.runCommand('get 7 7'));
    expect(app.steps).toEqual(before.steps.toSpliced(2, 0, 'get 7 7'));
  });
});

test('changes can be given up on quitting while memory is refused, and do not come back', async () => {
  const app = await FakeApp.showing(SCRIPT);
  await app.typed(`${SCRIPT}get 7 7\n`);
  app.host.refuseMemory = true;
  app.host.answers.unsaved = 'discard';
  await app.quitAndRelaunch();
  expect([...app.disk.stored.values()].join()).not.toContain('get 7 7');
});

describe('an import that is saved over its own file', () => {
  async function saving() {
    const app = await FakeApp.showing(TABLE, 2, CSV);
    await app.after(app.ask.toggleBreakpoint(6));
    await app.after(app.ask.runCommand('get 1 1'));
    app.host.answers.save = CSV;
    app.host.held.add('commit');
    const saved = app.ask.saveAs();
    await app.host.drain();
    app.host.held.clear();
    return { app, saved, steps: app.steps };
  }

  test('becomes that script, with its place and breakpoint, and comes back as it', async () => {
    const { app, saved, steps } = await saving();
    await app.after(saved);
    for (const each of [app, await app.relaunch()]) {
      expect([each.steps, each.message]).toEqual([steps, null]);
      expect(each.view).toMatchObject({ step: 3, document: { dirty: false, editable: true } });
      expect(each.text.split('\n')[each.view.breakpoints.lines[0] - 1]).toBe('alloc 4 1 4');
    }
  });

  test('keeps a command that was added during the write, once', async () => {
    const { app, steps } = await saving();
    await app.after(app.ask.runCommand('get 2 2'));
    for (const each of [app, await app.relaunch()]) {
      expect([each.steps, each.message]).toEqual([steps.toSpliced(3, 0, 'get 2 2'), null]);
      expect(each.view).toMatchObject({ step: 4, document: { dirty: true } });
    }
  });
});
