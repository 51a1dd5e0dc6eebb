import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SHARED_START } from '../../common/page.ts';
import { node } from '../node/machine.ts';
import { unpackMoment } from '../share/moment.ts';
import { FakeApp, LONG, TABLE } from '../test/fake-app.ts';
import { FakeHost } from '../test/fake-host.ts';

const SHOWING = { diagram: 'source', hex: true } as const;
const MATRIX = '%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 1\n2 1\n3 3\n';

/** Deflate is loaded the first time that it is needed, which takes turns of its own. */
async function finished<Result>(app: FakeApp, request: Promise<Result>) {
  await import('pako');
  return app.after(request);
}

async function linkOf(app: FakeApp) {
  return (await finished(app, app.ask.takeLink(SHOWING)))!;
}

async function inBrowser(link: string) {
  const app = new FakeApp(Object.assign(new FakeHost(), { kind: 'browser' }));
  await app.after(app.controller.start(true));
  const { moment, source } = await unpackMoment(node, link);
  const path = `/shared/${moment.name}`;
  app.disk.put(path, Buffer.concat(source).toString());
  await app.after(app.controller.openShared(() => Promise.resolve({ moment, path })));
  return app;
}

test('a script comes with its place, choices and breakpoints, on the only backend that a browser has', async () => {
  const text = 'backend aliased\nalloc 0..2 1\nget 0 0\n';
  const app = await FakeApp.showing(text, 3);
  const { ask } = app;
  void Promise.all([
    ask.setPolicy('best-fit'),
    ask.compareWith('fresh'),
    ask.showPhase(2),
    ask.toggleBreakpoint(3),
    ask.addCondition('miss'),
  ]);
  const other = await inBrowser(await linkOf(app));
  expect(other.text).toBe(text);
  expect(other.view).toMatchObject({
    step: 3,
    phase: 2,
    backend: 'anonymous',
    runs: [{ policy: 'best-fit' }, { policy: 'fresh' }],
    breakpoints: { lines: [3], conditions: ['miss'] },
    document: { name: 'a.slots', dirty: false, showing: SHOWING, backend: 'aliased' },
  });
});

test('a script with an error is shared as it stands', async () => {
  const app = await FakeApp.showing('get 0 0\n');
  app.type('get 0 0\nnonsense\n');
  expect((await inBrowser(await linkOf(app))).view.document).toMatchObject({ diagnostics: [{ line: 2 }] });
});

test('an import keeps its source and its added commands', async () => {
  const app = await FakeApp.showing(MATRIX, 1, '/disk/a.mtx');
  void app.ask.runCommand('get 0 7');
  const other = await inBrowser(await linkOf(app));
  expect([other.steps, other.view.step, other.view.document.source]).toEqual([app.steps, 2, 'matrix']);
});

test('an import whose file has changed is shared as the steps that are on show', async () => {
  const app = await FakeApp.showing(TABLE, 2, '/disk/a.csv');
  await app.after(app.ask.runCommand('get 0 7'));
  app.disk.put('/disk/a.csv', 'page,slot\n5,5\n');
  const other = await inBrowser(await linkOf(app));
  expect([other.steps, other.view.step]).toEqual([app.steps, 3]);
});

test('an exported page says when it could not have the text of its import', async () => {
  const app = await FakeApp.showing(MATRIX, 1, '/disk/a.mtx');
  app.host.answers.save = '/disk/a.html';
  await finished(app, app.ask.exportPage(SHOWING));
  expect(app.message).toBe('Exported to /disk/a.html.');
  app.disk.files.delete('/disk/a.mtx');
  await finished(app, app.ask.exportPage(SHOWING));
  await app.after(app.ask.dismissProblem());
  expect(app.message).toMatch(/^Exported to .* as a script, with no Source view, because a\.mtx has changed/);
  await app.open('/disk/missing.slots');
  expect(app.message).toContain('missing.slots');
});

test('an exported page is of the moment that was asked for, whatever is done meanwhile', async () => {
  const app = await FakeApp.showing(LONG);
  app.host.answers.save = '/disk/out.*';
  const { ask } = app;
  await finished(app, Promise.all([ask.seek(2500), ask.exportPage(SHOWING), ask.seek(1), ask.newScript()]));
  const [before, packed] = app.disk.text('/disk/out.html')!.split(SHARED_START);
  const other = await inBrowser(packed.replace('</script></p>', ''));
  expect([before, other.text, other.view.step]).toEqual(['<p>', LONG, 2500]);
});

test('a link that has lost or changed any character is refused, or else is the very same', async () => {
  const link = await linkOf(await FakeApp.showing(LONG, 7));
  const whole = await unpackMoment(node, link);
  await fc.assert(
    fc.asyncProperty(fc.nat(link.length - 1), fc.constantFrom('', 'A', '%', 'cut'), async (at, put) => {
      const damaged = link.slice(0, at) + (put === 'cut' ? '' : put + link.slice(at + 1));
      const outcome = await unpackMoment(node, damaged).catch((error: unknown) => String(error));
      // gzip's header has a date and a system, which nothing checks or uses.
      if (typeof outcome === 'string') expect(outcome).toContain('damaged or cut off');
      else expect(outcome).toEqual(whole);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a link of version 1 goes on opening', async () => {
  const other = await inBrowser(
    'v1=H4sIAAAAAAACAw3LQQrDIBBG4X1OIf9aJAntJreZJFMVxiiOXZSQu3d2jw_ejYsKYwMFlToUHnzmQbsYjv5lDx3csK0eLZGazlZV8vGz69NZkz1nptipmBRqLV8Rz0Qi9XBzCIt7u9c6_QFvzRiTawAAAA',
  );
  expect([other.text, other.view.step]).toEqual(['alloc 0..1 5 42\n', 2]);
});
