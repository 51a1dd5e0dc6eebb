// Imports, limits and generated workloads.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from './support/fixtures.ts';

const TRACE = '==1== Lackey\nI  0400,3\n S 7ff0a8,8\nhello\n S 6000a8,8\n';

test('a dropped, gzipped trace opens, and says what was read, skipped and where it came from', async ({ app }) => {
  const session = await app.page.context().newCDPSession(app.page);
  const data = { items: [], files: [app.file('no-extension', gzipSync(TRACE))], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, x: 600, y: 400, data });
  const program = app.page.getByRole('tabpanel', { name: 'Program' });
  await expect(program).toContainText('Valgrind lackey trace, 2 data accesses');
  await expect(program).toContainText(
    /Skipped 1 instruction fetch, 1 line of Valgrind's own and 1 line of other output/,
  );
  await program.getByRole('button', { name: 'alloc 1 21 5' }).click();
  await expect(app.page.getByRole('list', { name: 'Page table' })).toContainText(/V0.*0x7ff000.*V1.*0x600000/s);

  await app.willChooseToSave(join(app.folder, 'trace.slots'));
  await app.press('Control+s');
  await expect(app.alert).toContainText('Saved as trace.slots');
  expect(readFileSync(join(app.folder, 'trace.slots'), 'utf8')).toContain(
    '# V1: 0x600000\nalloc 0 21 3\nalloc 1 21 5\n',
  );
});

test('a file named on the command line opens', async ({ app, launch }) => {
  const path = app.file('table.csv', 'slot;page\n5;1\n');
  await app.kill();
  await expect((await launch({ args: [path] })).page.getByRole('list', { name: 'Steps' })).toContainText('alloc 1 5');
});

test('too many pages: the steps that fit are offered, and the run keeps saying that it is partial', async ({ app }) => {
  await app.tryToOpen(
    app.file('wide.trace', Array.from({ length: 33_000 }, (_, page) => `${(page * 4104).toString(16)} R`).join('\n')),
  );
  await expect(app.alert).toContainText('wide.trace:32769: this needs more than the limit of 32,768 virtual pages');
  await app.button('Run the steps that fit').click();
  await expect(app.figures).toContainText('of 32,768');
  await app.goTo(100);
  await app.press('Escape');
  await expect(app.page.getByRole('main')).toContainText('Partial run: only the first 32,768 steps');
});

test('reading shows progress, and stopping it keeps the open run', async ({ app }) => {
  await app.tryToOpen(app.file('long.gz', Buffer.concat(Array<Buffer>(150).fill(gzipSync('I  0400,3\n'.repeat(1e6))))));
  await expect(app.page.getByRole('progressbar', { name: 'Reading long.gz' })).toBeVisible();
  await app.button('Stop').click();
  await expect(app.page.getByRole('progressbar')).toBeHidden();
  await expect(app.page).toHaveTitle(/^sharing.slots/);
  await expect(app.alert).toBeHidden();
});

test('a generated workload too large to edit is listed, a screenful at a time', async ({ app }) => {
  await app.menu('generate');
  await app.page.getByLabel('Workload', { exact: true }).selectOption('churn');
  await app.page.getByRole('spinbutton', { name: 'Steps' }).fill('400000');
  await app.button('Generate').click();
  await expect(app.figures).toContainText('of 400,000');
  await app.goTo(399_000);
  const rows = app.page.getByRole('list', { name: 'Steps' });
  await expect(rows.locator('[aria-current=true]')).toContainText('399003');
  await expect(rows.locator('[aria-current=true]')).toBeInViewport();
  expect(await rows.getByRole('listitem').count()).toBeLessThan(80);
});
