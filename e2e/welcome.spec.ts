// The first launch, and Help.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMANDS } from '../common/operations.ts';
import { projectRoot } from '../main/engine/locations.ts';
import { violationsIn } from './support/accessibility.ts';
import { expect, test } from './support/fixtures.ts';

test('the first launch has no jargon, Step works at once, and the samples stay in the menu', async ({
  launch,
  visit,
}) => {
  const app = test.info().project.name === 'page' ? await visit(undefined, true) : await launch({ atWelcome: true });
  await expect(app.welcome).toContainText('Start the lessons');
  await expect(app.page.locator('body')).not.toContainText(/anonymous|alloc|virtual|fresh/, { useInnerText: true });
  expect(await violationsIn(app.page)).toEqual([]);
  const place = await app.button('Step').boundingBox();
  await app.button('Step').click();
  await app.at(1);
  expect(await app.button('Step').boundingBox()).toEqual(place);
  await app.press('Home');
  await expect(app.figures).toContainText('No slots in use');
  await app.menu('sampleHeap');
  await expect(app.page.getByTitle('Light the blocks of new_session')).toBeVisible();
});

test('the welcome leads to the first lesson that is not finished @slow', async ({ launch, visit }) => {
  const app = test.info().project.name === 'page' ? await visit(undefined, true) : await launch({ atWelcome: true });
  const [first, second] = await app.page.evaluate(() => window.slotscope.listLessons());
  await app.page.evaluate((id) => window.slotscope.finishLesson(id), first.id);
  await app.button('Go on with lesson 2').click();
  await expect(app.page.getByRole('combobox', { name: 'Lesson' })).toHaveValue(second.id);
});

test('Help has every command, and a manual whose links all lead somewhere', async ({ app }) => {
  await app.press('F1');
  const help = app.page.getByRole('dialog');
  await app.button('Script commands').click();
  await expect(help.getByRole('term')).toHaveCount(COMMANDS.length);
  await app.button('More about scripts').click();
  await expect(help.getByRole('heading', { name: 'Scripts', exact: true })).toBeInViewport();
  await help.getByRole('article').getByRole('button', { name: 'block', exact: true }).first().click();
  await expect(help.getByRole('heading', { name: 'Blocks', exact: true })).toBeInViewport();
  expect(await violationsIn(app.page)).toEqual([]);

  const [links, targets]: string[][] = [[], []];
  for (const file of readdirSync(join(projectRoot, 'docs')).filter((name) => name.endsWith('.md'))) {
    const title = readFileSync(join(projectRoot, 'docs', file), 'utf8')
      .split(/\r?\n/)[0]
      .slice('# '.length);
    await help.getByRole('navigation').getByRole('button', { name: title, exact: true }).dispatchEvent('click');
    const marked = await help
      .locator('[data-page], [data-anchor]')
      .evaluateAll((all: HTMLElement[]) =>
        all.map(({ dataset: { page, section, anchor } }) => ({ page, section, anchor })),
      );
    targets.push(`${file}#`, ...marked.flatMap(({ anchor }) => (anchor ? [`${file}#${anchor}`] : [])));
    links.push(...marked.flatMap(({ page, section }) => (page ? [`${page}#${section}`] : [])));
  }
  expect(links.filter((link) => !targets.includes(link))).toEqual([]);
});
