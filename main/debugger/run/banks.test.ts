// Past 32768 virtual pages. V1, V32769 and V16744449 all have 1 in their owner fields.
import { describe, expect, test } from 'vitest';
import { BACKENDS, FREE, Phase } from '../../../common/model.ts';
import { MemoryManager } from '../../engine/memory-manager.ts';
import { kernelReport } from '../../kernel/report.ts';
import { pacer, read, runOf } from '../../test/helpers.ts';
import { inspectPage, inspectSlot } from '../panels/inspector.ts';
import { countRows, pagesInUse, rowOf } from '../panels/listing.ts';
import { marksOf, readPages } from '../pictures/pages.ts';
import { narrate } from '../sentences/narration.ts';

const program = await read(`pages 16777216
slots 4
policy first-fit
alloc 0 0 5
get 32769 0
alloc 32768 0 6
alloc 32769 1 7
alloc 32769 0 8
alloc 1 0 9
alloc 16744449 3 10
free 32768 0
compact
free 32769 0..1`);

describe.each(BACKENDS)('on the %s backend', (backend) => {
  test('sentences, figures and pictures name pages by their own numbers, forwards and back', async () => {
    const run = runOf(program, { backend });
    const at = async (step: number, phase: number = Phase.Whole) => {
      await run.seekTo(step, phase, pacer);
      return narrate(run);
    };
    expect(await at(3)).toContain('V32768 is the first to use bank 1, which gets a physical page of its own, P100000.');
    expect(await at(5, Phase.FindPage)).toBe(
      'V32769 needs slots 0 and 1. P100000 is ruled out by slot 0. None fits, so P100001 is created.',
    );
    await at(7);
    expect(run.engine.stats()).toMatchObject({ physicalPages: 5, lowerBound: 5, virtualPagesUsed: 5 });
    const { ids, owners } = readPages(run, 1, 9, true);
    expect([[...ids], [...owners!].filter((owner) => owner !== FREE)]).toEqual([
      [1, 100_000, 100_001, 51_100_000],
      [1, 32768, 32769, 32769, 16744449],
    ]);
    expect(await at(9)).toContain('Compaction moves 1 virtual page, copying 2 slots, and 5 physical pages become 4.');
    expect(await inspectSlot(run, 100_000, 1)).toMatchObject({
      owner: 32769,
      bytes: [1, 128, 7, 0, 0, 0, 0, 0],
      history: { entries: [{ step: 4 }, { step: 5 }, { step: 9, text: 'arrived with V32769, from P100001' }] },
    });
    expect(await at(2)).toContain('V32769 misses at slot 0');
    expect([[...run.pages.ids], marksOf(run)?.fromIndex, (await inspectPage(run, 32769))?.offsets]).toEqual([
      [0],
      -1,
      [],
    ]);
  });

  test.runIf(process.platform === 'linux')("the kernel counts every bank's pages", async () => {
    const run = runOf(program, { backend });
    await run.seekTo(7, Phase.Whole, pacer);
    expect(await kernelReport(run.engine, 100_001)).toMatchObject({ ownCount: 5, kernelCount: 5, sharers: 1 });
  });
});

test('a page that holds nothing has a row while its conflict is paused', async () => {
  const run = runOf(await read('pages 70000\nalloc 0 0\nalloc 69999 0\nalloc 1 0'));
  await run.seekTo(3, Phase.Remap, pacer);
  expect([countRows(run), [0, 1, 2, 69_999].map((page) => rowOf(run, page))]).toEqual([3, [0, 1, -1, 2]]);
  expect([0, 1, 2].map((first) => pagesInUse(run, first, 2))).toEqual([[0, 1], [1, 69_999], [69_999]]);
  expect(pagesInUse(run, 0, 1)).toEqual([0]);
});

test('the library gives each page one number everywhere', () => {
  const manager = new MemoryManager({ pages: 40_000, journal: true });
  expect(() => manager.getSlotAddress(32769, 0)).toThrow(RangeError);
  manager.allocateSlot(32768, 5, 1);
  expect(manager.allocateSlot(32769, 5, 2)).toMatchObject({ blocker: 32768, from: 100_000, to: 100_001 });
  const [, , last] = manager.getPhysicalPages();
  expect(last).toMatchObject({ id: manager.getPageTable()[32769], slots: [{ slot: 5, owner: 32769, value: 2 }] });
  expect(manager.getSlotAddress(32769, 5)).toBe(last.address + 40n);
  manager.close();
});
