// Playwright drives only its own build of Firefox, and Puppeteer drives the system's.
import { launch } from 'puppeteer-core';
import { expect, test } from '../support/fixtures.ts';
import { PAGE_URL, pathOf } from '../support/web-page.ts';

test('a lesson runs from start to end in Firefox, and a reload comes back to it', async () => {
  const browser = await launch({ browser: 'firefox', executablePath: pathOf('firefox-esr') });
  try {
    const page = await browser.newPage();
    const errors: unknown[] = [];
    // emnapi tries eval once to see whether it may, and Firefox reports the refusal.
    page.on('pageerror', (error) => String(error).includes('blocked a JavaScript eval') || errors.push(error));
    const textOf = (selector: string) => page.$eval(selector, ({ textContent }) => textContent).catch(() => '');
    const sentence = () => textOf('[aria-label="This step"]');
    await page.setViewport({ width: 1440, height: 900 });
    await page.goto(PAGE_URL);
    await page.waitForSelector('[aria-label=Welcome]');
    await page.keyboard.press('3');
    await page.locator('[aria-label=Lessons] li:nth-child(3) button').click();
    await page.waitForSelector('[aria-label=Screens]');
    await page.keyboard.press('End');
    await expect.poll(() => textOf('[aria-label=Screens]')).toContain('Next lesson');
    await expect.poll(() => page.evaluate(() => Object.values(sessionStorage).join())).toMatch(/lessonScreen\W+[1-9]/);
    await page.reload();
    await expect.poll(() => textOf('[aria-label=Screens]')).toContain('Next lesson');
    await page.keyboard.press('Home');
    await page.keyboard.press('a');
    await page.waitForSelector('#grids-0');
    await page.keyboard.press('n');
    await expect.poll(sentence).toContain('but V0 holds it');
    await page.waitForSelector('#grids-0[data-moving=false]');
    const colours = await page.$eval('canvas#grids-0', (canvas) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      return new Set(new Uint32Array(data.buffer)).size;
    });
    expect(colours).toBeGreaterThan(50);
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
