// Sentences, histories and conditions, on one small program.
import { expect, test } from 'vitest';
import { BACKENDS, Phase } from '../../../common/model.ts';
import { finished, pacer, read, runOf } from '../../test/helpers.ts';
import { parseCondition } from '../navigation/condition.ts';
import { inspectPage, inspectSlot } from '../panels/inspector.ts';
import { pageTableRow } from '../panels/listing.ts';
import { readPages } from '../pictures/pages.ts';
import { narrate } from './narration.ts';

const program = await read(`slots 8
policy first-fit
alloc 0 5 42
alloc 1 2 7
alloc 1 5 43
alloc 2 2 8
alloc 2 5 9
get 3 0
get 3 5
free 2 2
set 2 2 1
free 2 5
free 0 5
expect 1 5 44
compact`);

test.each(BACKENDS)('each step has its sentence on the %s backend', async (backend) => {
  const run = runOf(program, { backend });
  const sentences = [];
  while (run.step < program.length) {
    await run.advanceTo(run.step + 1, pacer);
    sentences.push(narrate(run));
  }
  expect(sentences).toEqual([
    'V0 takes slot 5 on P0, which was free, and stores 42.',
    'V1 takes slot 2 on P0, which was free, and stores 7.',
    'V1 wants slot 5, but V0 holds it on P0. No page has slots 2 and 5 free at once, so V1 moves to a new one, P1, with its 1 slot.',
    'V2 takes slot 2 on P0, which was free, and stores 8.',
    'V2 wants slot 5, but V0 holds it on P0. No page has slots 2 and 5 free at once, so V2 moves to a new one, P2, with its 1 slot.',
    'V3 misses at slot 0: it never allocated that slot. Nothing changes.',
    "V3 misses at slot 5: it never allocated that slot, and on P0 it is V0's. Nothing changes.",
    'V2 frees slot 2 on P2.',
    'V2 misses at slot 2: it freed that slot at step 8. Nothing changes.',
    'V2 frees slot 5 on P2. That was its last, so it maps to P0 again, and the empty P2 goes back to the system.',
    'V0 frees slot 5 on P0.',
    'Expected slot 5 of V1 to hold 44, but it holds 43.',
    'Compaction moves 1 virtual page, copying 2 slots, and 2 physical pages become 1. That equals the lower bound, so it is optimal.',
  ]);
});

test.each(BACKENDS)('finding a page names each candidate and what ruled it out, on %s', async (backend) => {
  const run = runOf(program, { backend });
  await run.seekTo(5, Phase.FindPage, pacer);
  expect(narrate(run)).toBe(
    'V2 needs slots 2 and 5. P0 is ruled out by slot 5; P1 is ruled out by slots 2 and 5. None fits, so P2 is created.',
  );
});

test.each(BACKENDS)('histories follow conflicts and compaction, on %s', async (backend) => {
  const run = await finished(program, { backend });
  const told = (history?: { entries: { step: number; text: string }[] }) =>
    history?.entries.map(({ step, text }) => `${step} ${text}`);
  expect(told((await inspectSlot(run, 0, 2))?.history)).toEqual([
    '2 allocated by V1',
    '3 left with V1, for P1',
    '4 allocated by V2',
    '5 left with V2, for P2',
    '13 arrived with V1, from P1',
  ]);
  expect(told((await inspectPage(run, 1))?.moves)).toEqual([
    '3 P0 → P1: V0 held slot 5; 1 slot copied',
    '13 P1 → P0: compaction',
  ]);
  expect(await inspectSlot(run, 1, 2)).toBeNull();
});

test('a long history keeps its latest entries', async () => {
  const { entries, omitted } = (await inspectSlot(await finished(await read('alloc 0 0 1\n'.repeat(250))), 0, 0))!
    .history;
  expect([entries[0].step, entries.at(-1)?.step, omitted]).toEqual([151, 250, 150]);
});

test.each([
  ['conflict', [3, 5]],
  ['MISS', [6, 7, 9]],
  ['created', [3, 5]],
  ['released', [10, 13]],
  ['page 0', [1, 11]],
  ['slot 0', [6]],
  ['physical>2', [5, 6, 7, 8, 9]],
  ['moved > 0', [3, 5]],
  ['page V3 or conflict and page 1', [3, 6, 7]],
  ['(page 3 or conflict) and slot 5', [3, 5, 7]],
])('"%s" matches steps %j', async (condition, steps) => {
  const { stepLog } = await finished(program);
  const matches = parseCondition(condition);
  expect([...program.op.keys()].filter((index) => matches(stepLog, index)).map((index) => index + 1)).toEqual(steps);
});

test.each([
  '',
  'process.exit(1)',
  'page',
  'page 16777216',
  'physical >= 2',
  'conflict miss',
  'conflict and',
  '(miss',
  '('.repeat(9999),
])('a bad condition is refused (%#)', (condition) => {
  expect(() => parseCondition(condition)).toThrow(/^Expected |at most 200 words/);
});

test('in every phase, the page table, the inspector, the grids and the tiles count alike', async () => {
  const run = runOf(program);
  for (const phase of Object.values(Phase)) {
    await run.seekTo(5, phase, pacer);
    const { offsets, stranded } = (await inspectPage(run, 2))!;
    expect([offsets.length, stranded]).toEqual([pageTableRow(run, 2).slots, phase === Phase.Remap ? [2] : []]);
    expect(readPages(run, 0, 9, false).used).toEqual(readPages(run, 0, 9, true).used);
  }
});
