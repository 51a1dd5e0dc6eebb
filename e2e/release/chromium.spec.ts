// Users' Electron is far newer than the fallback runtime, so the window also runs in the system's current Chromium,
// against the real debugger in this process.
import { execFileSync } from 'node:child_process';
import { chromium } from '@playwright/test';
import { OPERATION_NAMES } from '../../common/ipc.ts';
import { ownerColour } from '../../common/palette.ts';
import { servePage } from '../../main/app/page-server.ts';
import { nodeHost } from '../../main/node/host.ts';
import { Controller } from '../../main/workspace/controller.ts';
import { AppWindow } from '../support/app-window.ts';
import { expect, test } from '../support/fixtures.ts';

test('the window works in a current Chromium', async ({ folder }) => {
  const executablePath = execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
  const browser = await chromium.launch({
    executablePath,
    args: ['--host-resolver-rules=MAP * ~NOTFOUND', '--disable-quic'],
  });
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, colorScheme: 'dark' });
  const app = new AppWindow(page);
  const controller = new Controller({
    ...nodeHost(folder),
    dialogs: {
      chooseFileToOpen: () => Promise.resolve(null),
      chooseFileToSave: () => Promise.resolve(null),
      askAboutUnsaved: () => Promise.resolve('discard'),
      askAboutReplacing: () => Promise.resolve(false),
    },
    setFullScreen: () => undefined,
    show: (view) =>
      void page.evaluate((detail) => dispatchEvent(new CustomEvent('view', { detail })), view).catch(() => undefined),
  });
  await controller.start(false);
  await page.exposeFunction('request', (name: unknown, args: unknown) => controller.handle(name, args));
  await page.addInitScript((names) => {
    const request = (name: string, args: unknown[]) =>
      (Reflect.get(window, 'request') as (...all: unknown[]) => unknown)(name, args);
    const operations = Object.fromEntries(names.map((name) => [name, (...args: unknown[]) => request(name, args)]));
    const onView = (listener: (view: unknown) => void) =>
      addEventListener('view', (event) => listener((event as CustomEvent).detail));
    Object.assign(window, { slotscope: { ...operations, onView, onAction: () => undefined } });
  }, OPERATION_NAMES);
  await page.route('**', async (route) => {
    const response = await servePage(new URL(route.request().url()).pathname);
    await route.fulfill({
      status: response.status,
      headers: Object.fromEntries(response.headers),
      body: Buffer.from(await response.arrayBuffer()),
    });
  });
  await page.goto('http://localhost/index.html');

  await app.button('Next conflict').click();
  await app.at(4);
  expect([await app.colourAt(0, 5), await app.colourAt(1, 5)]).toEqual([0, 1].map(ownerColour));
  await app.button('2 Find a page').click();
  await expect(app.sentence).toContainText('asks the system for a new one');
  await app.enter('Command', 'alloc 7 7 777');
  await expect(app.page.locator('.current-line')).toHaveText('alloc 7 7 777');
  await app.button('Compare').click();
  await app.button('First difference').click();
  await expect(app.figures).toContainText('They first differ');
  await app.painted();
  await page.screenshot({ path: test.info().outputPath('chromium.png') });
  expect(app.errors).toEqual([]);
  await controller.close();
  await browser.close();
});
