// The web page keeps the user's work, and takes nothing that is the browser's.
import { statSync } from 'node:fs';
import { expect, SCRIPT, test } from '../support/fixtures.ts';
import { PAGE_FILE, type WebPage } from '../support/web-page.ts';

async function typeAndKeep(app: WebPage, text: string) {
  await app.typeAtEnd(text);
  await expect.poll(() => app.page.evaluate(() => JSON.stringify(localStorage))).toContain(text);
}

test('it is one file of under 2 MB', () => {
  expect(statSync(PAGE_FILE).size).toBeLessThan(2_000_000);
});

test('an unsaved script survives a reload, with its step, policy and theme', async ({ visit }) => {
  const app = await visit();
  await app.openScript(SCRIPT);
  await app.setTheme('dark');
  await app.choose('Policy', 'best-fit');
  await app.goTo(5);
  await typeAndKeep(app, '# mine');
  await expect.poll(() => app.page.evaluate(() => JSON.stringify(sessionStorage))).toMatch(/step\W+5/);
  await app.reload();
  expect(await app.text()).toBe(`${SCRIPT}# mine`);
  await expect(app.alert).toHaveText('Your unsaved changes to test.slots are back.');
  expect(await app.view()).toMatchObject({ step: 5, runs: [{ policy: 'best-fit' }], document: { dirty: true } });
  await expect(app.page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test("one tab never overwrites another's work, and a new tab takes up what a closed one left", async ({ visit }) => {
  const [first, second] = [await visit(), await visit()];
  await typeAndKeep(first, '# first');
  await typeAndKeep(second, '# second');
  await first.reload();
  expect(await first.text()).toMatch(/\n# first$/);
  await Promise.all([first.page.close(), second.page.close()]);
  const texts = [];
  for (let left = 2; left > 0; left--) {
    const app = await visit();
    texts.push((await app.text())!.split('\n').at(-1));
    await app.written('save', `${left}.slots`);
    await expect(app.page).toHaveTitle(`${left}.slots – Slotscope`);
  }
  expect(texts.sort()).toEqual(['# first', '# second']);
});

test('a file opens though garbage is collected while it is being chosen', async ({ visit }) => {
  const app = await visit();
  await app.page.evaluate(() => {
    // eslint-disable-next-line @typescript-eslint/unbound-method -- It is called on the input below.
    const { click } = HTMLElement.prototype;
    HTMLInputElement.prototype.click = function () {
      click.call(this);
      queueMicrotask(() => gc!());
    };
  });
  await app.openScript(SCRIPT);
  expect(await app.text()).toBe(SCRIPT);
});

test('opening over unsaved work asks, and Save downloads it with its own line endings', async ({ visit }) => {
  const app = await visit();
  await app.openScript(SCRIPT.replaceAll('\n', '\r\n'));
  await app.typeAtEnd('# mine');
  const other = app.file('other.csv', 'page,slot\n1,2\n');
  await app.tryToOpen(other);
  await app.button('Cancel').click();
  await expect(app.editor).toContainText('# mine');
  await app.tryToOpen(other);
  const [download] = await Promise.all([app.page.waitForEvent('download'), app.button('Save').click()]);
  expect(download.suggestedFilename()).toBe('test.slots');
  expect(String(Buffer.concat(await (await download.createReadStream()).toArray()))).toBe(
    `${SCRIPT.replaceAll('\n', '\r\n')}# mine`,
  );
  await expect(app.page).toHaveTitle(/^other.csv/);
  await expect.poll(() => app.page.evaluate(() => JSON.stringify(sessionStorage))).toContain('other.csv');
  await app.reload();
  await expect(app.alert).toContainText('other.csv, which you last had open, was not opened again, because a web page');
});

test('where nothing can be stored, it says so, and asks before it is left', async ({ visit }) => {
  const app = await visit();
  await app.page.evaluate(() => {
    for (let size = 1 << 22, key = 0; size > 0;) {
      try {
        localStorage.setItem(String(key++), 'x'.repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await app.typeAtEnd('# mine');
  await expect(app.alert).toContainText('would not store your work');
  const [question] = await Promise.all([app.page.waitForEvent('dialog'), app.page.close({ runBeforeUnload: true })]);
  expect(question.type()).toBe('beforeunload');
  await question.dismiss();
});

test('the menu leaves out what the toolbar has, and what needs a kernel', async ({ visit }) => {
  const app = await visit();
  await app.button('Menu').click();
  const menu = app.page.getByRole('dialog');
  await expect(menu).toContainText('Compact');
  await expect(menu).not.toContainText(/Open…|Step into|Quiz|Copy link|Kernel|Calls|backend/);
  await app.page.setViewportSize({ width: 360, height: 700 });
  await expect(menu).toContainText(/Open….*Copy link.*Play.*Quiz/s);
  await expect(menu).not.toContainText(/Step into|Kernel|timeline/);
});

test("the browser's keys are left to it, in the editor too", async ({ visit }) => {
  const app = await visit();
  const taken = (target: string) =>
    app.page.locator(target).evaluate((element) => {
      const presses: KeyboardEventInit[] = [
        ...Array.from({ length: 12 }, (_, at) => ({ key: `F${at + 1}` })),
        ...[...'lrtnwpfdhjkgeubi0123456789=-[]'.split(''), 'F5', 'PageDown', 'Tab'].flatMap((key) => [
          { key, ctrlKey: true },
          { key, ctrlKey: true, shiftKey: true },
        ]),
        { key: 'ArrowLeft', altKey: true },
        { key: 'p', metaKey: true },
      ];
      return presses.filter(
        (press) => !element.dispatchEvent(new KeyboardEvent('keydown', { ...press, bubbles: true, cancelable: true })),
      );
    });
  expect([await taken('body'), await taken('.cm-content')]).toEqual([[], []]);
});

test('what needs a kernel is left out, or says where it is', async ({ visit }) => {
  const app = await visit();
  await expect(app.page.getByRole('combobox', { name: 'Memory' })).toBeHidden();
  await app.openScript('backend aliased\nalloc 0 5 42\nnote Try slotscope lab two-views.\nalloc 1 2 7');
  await expect(app.page.getByRole('main')).toContainText('Here the same steps run on anonymous pages.');
  await app.goTo(2);
  await expect(app.page.getByRole('complementary', { name: 'Memory' }).getByRole('tab')).toHaveText([
    'Page table',
    'Why',
  ]);
  await app.button('slotscope lab two-views').click();
  await expect(app.page.getByRole('dialog')).toContainText('The lab needs a real kernel');
  await expect(app.button('Run it')).toBeHidden();
});
