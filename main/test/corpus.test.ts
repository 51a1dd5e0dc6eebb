// Public files, against figures from an independent model.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BACKENDS, type Policy } from '../../common/model.ts';
import { readFile } from '../formats/read.ts';
import { scriptLines } from '../formats/write-script.ts';
import { kernelReport } from '../kernel/report.ts';
import { finished, read, spelled } from './helpers.ts';

const corpus = process.env.SLOTSCOPE_CORPUS ?? '';
if (!corpus) console.warn('The corpus tests were skipped: set SLOTSCOPE_CORPUS to the folder that holds expected.tsv.');

const rows = corpus
  ? readFileSync(join(corpus, 'expected.tsv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split('\t'))
  : [];
const open = async (file: string) => (await readFile(join(corpus, file), file)).program;

describe.skipIf(!corpus)('the corpus', () => {
  describe.each(BACKENDS)('on the %s backend', (backend) => {
    test.each(rows)('%s under %s', async (file, policy, ...figures) => {
      const [slotsUsed, virtualPagesUsed, physicalPages, lowerBound, conflicts, slotsMoved, largestFirst] =
        figures.map(Number);
      const { engine } = await finished(await open(file), { policy: policy as Policy, backend });
      expect(engine.stats()).toEqual({ slotsUsed, virtualPagesUsed, physicalPages, lowerBound, conflicts, slotsMoved });
      engine.compact();
      expect(engine.stats().physicalPages).toBeLessThanOrEqual(Math.min(physicalPages, largestFirst));
    });

    test.runIf(process.platform === 'linux')("the kernel counts jagmesh7's 31 pages", async () => {
      const { engine } = await finished(await open('mtx/jagmesh7.mtx'), { policy: 'first-fit', backend });
      const report = await kernelReport(engine, 0);
      expect(report).toMatchObject({ ownCount: 31, kernelCount: 31 });
      if (backend === 'aliased') expect(report?.rssCount).toBeGreaterThan(1254);
      else expect(report?.rssCount).toBe(31);
    });
  });

  test.each([
    ['mtx/jagmesh7.mtx', 25],
    ['mtx/mhd1280b.mtx', 82],
    ['mtx/bcsstk13.mtx', 304],
    ['traces/lackey_sort.trace.gz', 41],
  ])('%s compacts to at most %i pages', async (file, pages) => {
    const { engine } = await finished(await open(file));
    engine.compact();
    expect(engine.stats().physicalPages).toBeLessThanOrEqual(pages);
  });

  test.each(['mtx/jagmesh7.mtx', 'traces/dinero_cc1.din'])('%s saved as a script is the same program', async (file) => {
    const program = await open(file);
    expect(spelled(await read([...scriptLines(program)].join('\n')))).toEqual(spelled(program));
  });
});
