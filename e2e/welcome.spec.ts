// The first launch, and Help.
import axe from 'axe-core';
import type { AppWindow } from './support/app-window.ts';
import { expect, test } from './support/fixtures.ts';

async function violations({ page }: AppWindow) {
  await page.evaluate(axe.source);
  const results = await page.evaluate(() => (window as unknown as { axe: typeof axe }).axe.run({ preload: false }));
  return results.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

test('the first launch has no jargon, Step works at once, and the samples stay in the menu', async ({
  launch,
  visit,
}) => {
  const app = test.info().project.name === 'page' ? await visit(undefined, true) : await launch({ atWelcome: true });
  await expect(app.welcome).toContainText('Start the lessons');
  await expect(app.page.locator('body')).not.toContainText(/anonymous|alloc|virtual|fresh/, { useInnerText: true });
  expect(await violations(app)).toEqual([]);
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
