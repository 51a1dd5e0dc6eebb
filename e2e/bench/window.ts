// The real app, with a million steps over 32768 virtual pages.
import type { Policy } from '../../common/policies.ts';
import { seeded } from '../../main/formats/script/workloads.ts';
import { Slotscope } from '../support/slotscope.ts';
import {
  figure,
  MILLION_STEPS,
  quantile,
  table,
  target,
  TARGET_HEADER,
  writeWorkload,
  type Row,
  type Tables,
} from './measure.ts';
import { benchStartup } from './startup.ts';

/** The times between frames, while the grids are left alone or scrolled. */
function frameTimes(app: Slotscope, frames: number, scrollBy: number): Promise<number[]> {
  return app.page.evaluate(
    async ([count, by]) => {
      const scroller = document.querySelector('main .scroller')!;
      const times: number[] = [];
      for (let last = await new Promise(requestAnimationFrame); times.length < count;) {
        if (by !== 0) scroller.scrollTop += by;
        const now = await new Promise(requestAnimationFrame);
        times.push(now - last);
        last = now;
      }
      return times;
    },
    [frames, scrollBy] as const,
  );
}

/** From each request until the canvas has drawn its result. A null is a press of the Step key. */
function timesToDraw(app: Slotscope, seeks: (number | null)[]): Promise<number[]> {
  return app.page.evaluate(async (requests) => {
    const canvas = document.querySelector<HTMLElement>('#grids-0')!;
    let wanted = { step: -1, revision: '' };
    window.slotscope.onView(({ step, revision, work }) => {
      if (step === wanted.step && !work) wanted.revision = String(revision);
    });
    const times: number[] = [];
    for (const [at, seek] of requests.entries()) {
      wanted = { step: seek ?? (await window.slotscope.getView()).step + 1, revision: '' };
      // At every point within a frame, as a user's keys come.
      await new Promise((resolve) => setTimeout(resolve, 60 + ((at * 7) % 17)));
      const start = performance.now();
      await new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          if (canvas.dataset.revision !== wanted.revision) return;
          observer.disconnect();
          resolve(null);
        });
        observer.observe(canvas, { attributes: true });
        if (seek === null) window.dispatchEvent(new KeyboardEvent('keydown', { key: 'F10' }));
        else void window.slotscope.seek(seek);
      });
      times.push(performance.now() - start);
    }
    return times;
  }, seeks);
}

/** The longest that the main process went without a turn of its event loop. */
async function longestBlock(app: Slotscope, work: () => Promise<unknown>): Promise<number> {
  const watch = await app.electron.evaluateHandle(() => {
    const state = { longest: 0, last: performance.now() };
    const timer = setInterval(() => {
      state.longest = Math.max(state.longest, performance.now() - state.last);
      state.last = performance.now();
    }, 2);
    return { state, timer };
  });
  await work();
  return watch.evaluate(({ state, timer }) => {
    clearInterval(timer);
    return state.longest;
  });
}

async function benchStepping(app: Slotscope, path: string, policy: Policy, frame: number): Promise<Row[]> {
  const random = seeded(1);
  const anywhere = [MILLION_STEPS.steps, 0, ...Array.from({ length: 20 }, () => random(MILLION_STEPS.steps - 200))];
  let [seeks, steps]: [number[], number[]] = [[], []];
  const blocked = await longestBlock(app, async () => {
    await app.choose('Policy', policy);
    await app.open(path);
    seeks = await timesToDraw(app, anywhere);
    await app.goTo(900_000);
    steps = await timesToDraw(app, Array<null>(100).fill(null));
  });
  const compacting = await longestBlock(app, async () => {
    await app.button('Compact').click();
    await app.at(900_101);
    await app.press('Mod+z');
    await app.at(900_100);
  });
  return [
    target(`${policy}: a step is drawn, 95th percentile`, 2, quantile(steps, 0.95) / frame, ' frames'),
    target(
      `${policy}: the slowest seek`,
      15,
      Math.max(...seeks) / frame,
      ' frames',
      `median ${figure(quantile(seeks, 0.5) / frame)}`,
    ),
    target(`${policy}: longest block of the main process`, 3, blocked / frame, ' frames'),
    target(`${policy}: the same while compacting`, 3, compacting / frame, ' frames'),
  ];
}

/** A trace of a million accesses, since only an import has all three views. */
async function benchViews(app: Slotscope, frame: number): Promise<Row[]> {
  const random = seeded(1);
  const access = (): string => `w 0x${(4096 * random(MILLION_STEPS.pages) + 8 * random(512)).toString(16)}`;
  await app.choose('Policy', 'first-fit');
  await app.openScript(Array.from({ length: MILLION_STEPS.steps }, access).join('\n'), 'million.trace');
  await app.goTo(900_000);
  const rows = [];
  for (const diagram of ['Mapping', 'Source'] as const) {
    await app.show(diagram);
    const steps = await timesToDraw(app, Array<null>(100).fill(null));
    rows.push(target(`A step is drawn in ${diagram}, 95th percentile`, 2, quantile(steps, 0.95) / frame, ' frames'));
  }
  await app.show('Physical');
  await app.press('Mod+5');
  let steps: number[] = [];
  const blocked = await longestBlock(app, async () => (steps = await timesToDraw(app, Array<null>(100).fill(null))));
  return [
    ...rows,
    target('The same in Physical, with Why at work', 2, quantile(steps, 0.95) / frame, ' frames'),
    target('Longest block of the main process meanwhile', 3, blocked / frame, ' frames'),
  ];
}

async function benchMotion(app: Slotscope, frame: number): Promise<Row[]> {
  const dropped = (times: number[]): number =>
    100 * (1 - times.length / times.reduce((total, time) => total + Math.max(1, Math.round(time / frame)), 0));
  await app.goTo(500_000);
  await app.page.locator('main .scroller').evaluate((scroller) => (scroller.scrollTop = 0));
  await app.painted();
  const scrolling = dropped(await frameTimes(app, 400, 40));
  await app.choose('Speed', '1000');
  await app.button('Play').click();
  const playing = dropped(await frameTimes(app, 400, 0));
  await app.button('Pause').click();
  await app.painted();
  const draws = await app.page.evaluate(async () => {
    await new Promise((resolve) => setTimeout(resolve, 500));
    let count = 0;
    new MutationObserver(() => count++).observe(document.body, { attributes: true, childList: true, subtree: true });
    await new Promise((resolve) => setTimeout(resolve, 2000));
    return count;
  });
  const pages = figure((await app.view()).runs[0].stats.physicalPages);
  return [
    target(`Frames dropped scrolling ${pages} pages`, 5, scrolling, '%'),
    target('Frames dropped playing 1,000 steps a second', 5, playing, '%'),
    target('Draws in two idle seconds', 0, draws, ''),
  ];
}

export async function benchWindow(folder: string): Promise<Tables> {
  const path = writeWorkload(folder, MILLION_STEPS);
  const startup = await benchStartup(folder);
  const app = await Slotscope.launch({ folder });
  try {
    const frame = quantile(await frameTimes(app, 120, 0), 0.5);
    const rows = [
      ...(await benchStepping(app, path, 'first-fit', frame)),
      ...(await benchStepping(app, path, 'fresh', frame)),
      ...(await benchMotion(app, frame)),
      ...(await benchViews(app, frame)),
    ];
    return { window: table(TARGET_HEADER, [['One frame', '', `${figure(frame)} ms`, ''], startup, ...rows]) };
  } finally {
    await app.kill();
  }
}
