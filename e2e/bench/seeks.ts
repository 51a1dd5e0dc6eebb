// Seeks in the real app: against the least that they could cost, and against the same in the web page.
import { BANK_PAGES } from '../../common/model.ts';
import type { Policy } from '../../common/policies.ts';
import { Run, settingsFor, withRun } from '../../main/debugger/run/run.ts';
import { readFile } from '../../main/formats/read.ts';
import { checkScript } from '../../main/formats/script/check.ts';
import { seeded } from '../../main/formats/script/workloads.ts';
import { Pacer } from '../../main/host/pacer.ts';
import { node } from '../../main/node/machine.ts';
import { launchChromium, WebPage } from '../support/web-page.ts';
import { figure, medians, MILLION_STEPS, quantile, target, timed, type Row } from './measure.ts';
import { charted, timesToDraw } from './probes.ts';

const random = seeded(1);
/** End to end in both directions, and then anywhere. */
export const SEEKS = [MILLION_STEPS.steps, 0, ...Array.from({ length: 20 }, () => random(MILLION_STEPS.steps - 200))];

/** In milliseconds. Every step here maps one page and writes one slot. */
async function costOfAPage(): Promise<Record<'create' | 'release', number>> {
  const pacer = new Pacer(node.clock);
  const program = (await checkScript('', `pages ${BANK_PAGES}\nalloc 0..${BANK_PAGES - 1} 0`, pacer)).program!;
  const run = new Run(node, program, settingsFor(program, { policy: 'fresh' }), true);
  // Not by a seek, whose own work would raise the floor.
  const create = await timed(() => run.advanceTo(BANK_PAGES, pacer));
  const release = await timed(() => {
    do run.engine.undo(BANK_PAGES);
    while (run.engine.progress() > 0);
  });
  const cost = { create: create.ms / BANK_PAGES, release: release.ms / BANK_PAGES };
  await run.close();
  return cost;
}

/** For each seek, what its pages alone would cost. The program only allocates, so its count of pages never falls. */
async function floorsOf(path: string, policy: Policy): Promise<number[]> {
  const { create, release } = (await medians(3, [costOfAPage]))[0]!;
  return withRun(node, (await readFile(node, path, path)).program, { policy }, async (run) => {
    await run.advanceTo(run.program.length, new Pacer(node.clock));
    return SEEKS.map((step, at) => {
      const gained = run.stepLog.pagesBefore(step) - run.stepLog.pagesBefore(SEEKS[at - 1] ?? 0);
      return gained > 0 ? gained * create : -gained * release;
    });
  });
}

async function timesInPage(folder: string, path: string, policy: Policy): Promise<number[]> {
  const browser = await launchChromium();
  try {
    const page = await WebPage.load(await browser.newContext({ viewport: { width: 1440, height: 900 } }), folder);
    await page.choose('Policy', policy);
    await page.open(path);
    await charted(page);
    return (await timesToDraw(page, SEEKS)).map(({ drawn }) => drawn);
  } finally {
    await browser.close();
  }
}

/** `times` are the desktop app's, for SEEKS. */
export async function judgeSeeks(
  times: { told: number; drawn: number }[],
  { folder, path, policy, frame }: { folder: string; path: string; policy: Policy; frame: number },
): Promise<Row[]> {
  const floors = await floorsOf(path, policy);
  const drawn = times.map((time) => time.drawn);
  const beyond = drawn.map((ms, at) => (ms - floors[at]!) / frame);
  const worst = beyond.indexOf(Math.max(...beyond));
  const told = times.map((time) => time.told / frame);
  const inPage = await timesInPage(folder, path, policy);
  const medianRatio = quantile(
    inPage.map((ms, at) => ms / drawn[at]!),
    0.5,
  );
  return [
    target(
      `${policy}: the worst seek, beyond its floor`,
      10,
      beyond[worst]!,
      ' frames',
      `floor ${figure(floors[worst]! / frame)}; median ${figure(quantile(beyond, 0.5))}`,
    ),
    target(
      `${policy}: the destination is shown, at worst`,
      2,
      Math.max(...told),
      ' frames',
      `median ${figure(quantile(told, 0.5))}`,
    ),
    target(
      `${policy}: the web page's slowest seek, against the desktop's`,
      3,
      Math.max(...inPage) / Math.max(...drawn),
      ' ×',
      `median ${figure(medianRatio)}`,
    ),
  ];
}
