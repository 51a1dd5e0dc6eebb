// The real app, with 5 million steps over a million virtual pages. Only an import has all three views.
import { join } from 'node:path';
import { Slotscope } from '../support/slotscope.ts';
import { figure, quantile, table, target, TARGET_HEADER, writeLines, type Row, type Tables } from './measure.ts';
import { charted, frameTimes, longestBlock, timesToStep, timesToStop } from './probes.ts';

const PAGES = 1_000_000;
const STEPS = 5_000_000;

export async function benchLarge(folder: string): Promise<Tables> {
  // Every fifth access is to the next page, so that all are touched.
  const path = writeLines(join(folder, 'large.trace'), '# writes', STEPS, (random, at) => {
    const page = at % 5 === 0 ? at / 5 : random(PAGES);
    return `w 0x${(4096 * page + 8 * random(512)).toString(16)}`;
  });
  const app = await Slotscope.launch({ folder });
  try {
    const frame = quantile(await frameTimes(app, 120, 0), 0.5);
    await app.choose('Policy', 'first-fit');
    const blocks = [
      await longestBlock(app, async () => {
        await app.open(path);
        await charted(app);
      }),
    ];
    let stops: number[] = [];
    const rows: Row[] = [];
    const stepping = async (): Promise<void> => {
      for (const view of ['Physical', 'Mapping', 'Source', 'Physical, with Why at work'] as const) {
        await app.show(view === 'Mapping' || view === 'Source' ? view : 'Physical');
        if (view.includes('Why')) await app.press('Mod+5');
        const steps = (await timesToStep(app)).map((ms) => ms / frame);
        rows.push(
          target(
            `A step is drawn in ${view}`,
            2,
            quantile(steps, 0.95),
            ' frames',
            `median ${figure(quantile(steps, 0.5))}`,
          ),
        );
      }
    };
    blocks.push(
      await longestBlock(app, async () => {
        await app.goTo(STEPS - 1000);
        stops = await timesToStop(app, [0, 0, 0, 0, 0]);
        await app.goTo(STEPS - 1000);
      }),
      await longestBlock(app, stepping),
    );
    ['opening and charting', 'seeking', 'stepping'].forEach((during, at) =>
      rows.push(target(`Longest block of the main process, ${during}`, 3, blocks[at]! / frame, ' frames')),
    );
    rows.push(target('Stop answers, at worst', 3, Math.max(...stops) / frame, ' frames'));
    return { large: table(TARGET_HEADER, rows) };
  } finally {
    await app.kill();
  }
}
