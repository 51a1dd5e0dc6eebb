import { createHash } from 'node:crypto';
import { describe, expect, test, vi } from 'vitest';
import { BACKENDS, Phase } from '../../../common/model.ts';
import { POLICIES } from '../../../common/policies.ts';
import { seeded, workloadLines } from '../../formats/script/workloads.ts';
import { Pacer } from '../../host/pacer.ts';
import { node } from '../../node/machine.ts';
import { pacer, read, runOf } from '../../test/helpers.ts';
import type { Run } from './run.ts';

function stateOf({ engine, pages }: Run) {
  const hash = createHash('sha1').update(pages.ids).update(engine.pageTable()).update(JSON.stringify(engine.stats()));
  for (const id of pages.ids) hash.update(engine.readPage(id));
  return hash.digest('hex');
}

function churn(steps: number) {
  const lines = [...workloadLines({ kind: 'churn', seed: 4, pages: 12, slots: 8, steps })];
  return read(lines.flatMap((line, at) => (at % 400 === 399 ? [line, 'compact', 'get 0 0'] : line)).join('\n'));
}

function longChurn() {
  const lines = [...workloadLines({ kind: 'churn', seed: 4, pages: 300, slots: 32, steps: 30_000 })];
  const others = (at: number) => `${['get', 'alloc'][at % 2]} ${at % 300} ${at % 32}`;
  return read(lines.map((line, at) => (at === 12_000 ? 'compact' : at % 7 === 6 ? others(at) : line)).join('\n'));
}

async function steppedTo(step: number, { program, settings }: Run) {
  const stepped = runOf(program, { policy: settings.policy });
  await stepped.advanceTo(step, pacer);
  return stateOf(stepped);
}

describe.each(BACKENDS)('on the %s backend', (backend) => {
  test.each(POLICIES)('stepping, seeking and leaving a phase reach the same bytes under %s', async (policy) => {
    const program = await churn(1500);
    const stepped = runOf(program, { policy });
    const states = [stateOf(stepped)];
    while (stepped.step < program.length) {
      await stepped.advanceTo(stepped.step + 1, pacer);
      states.push(stateOf(stepped));
    }
    const run = runOf(program, { policy, backend });
    const random = seeded(1);
    for (let jump = 0; jump < 150; jump++) {
      await run.seekTo(random(states.length), random(6), pacer);
      const step = random(states.length);
      await run.seekTo(step, Phase.Whole, pacer);
      expect([run.step, stateOf(run)]).toEqual([step, states[step]]);
    }
  });

  test.each(POLICIES)('so do long seeks, under %s', async (policy) => {
    const program = await longChurn();
    const run = runOf(program, { policy, backend });
    await run.lookAheadTo(25_000, pacer);
    for (const step of [program.length, 9000, 24_000, 0, 17_000]) {
      await run.seekTo(step, Phase.Whole, pacer);
      expect(stateOf(run)).toBe(await steppedTo(step, run));
    }
  });
});

test('on a clock so slow that every batch outlasts its slice, a long seek still arrives', async () => {
  const run = runOf(await longChurn(), { policy: 'first-fit' });
  await run.lookAheadTo(run.program.length, pacer);
  let time = 0;
  await run.seekTo(run.program.length, Phase.Whole, new Pacer({ ...node.clock, now: () => (time += 1000) }));
  expect(stateOf(run)).toBe(await steppedTo(run.program.length, run));
});

test.runIf(process.platform === 'linux')("a step's system calls are its own, however it was reached", async () => {
  const run = runOf(await read('backend aliased\nalloc 0 1\nalloc 1 2\nalloc 1 1\nget 1 1\nfree 1 1..2'));
  const callsAt = async (step: number) => {
    await run.seekTo(step, Phase.Whole, pacer);
    return run.calls.calls.map(({ call }) => call.replace(/0x\w+|\d+/g, 'N'));
  };
  expect(await callsAt(6)).toEqual([
    'mmap(N, N, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -N, N)',
    'fallocate(N, FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, N, N)',
  ]);
  expect(await callsAt(3)).toEqual([
    'fallocate(N, N, N, N)',
    'mmap(N, N, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_FIXED, N, N)',
  ]);
  expect(await callsAt(4)).toEqual([]);
});

test('a seek that is refused at its end goes back to where it was', async () => {
  const run = runOf(await churn(600), { backend: 'aliased' });
  await run.seekTo(50, Phase.Whole, pacer);
  const before = stateOf(run);
  Object.defineProperty(run.engine, 'settleAliases', {
    value: vi.fn(run.engine.settleAliases.bind(run.engine)).mockImplementationOnce(() => {
      throw new Error('refused');
    }),
  });
  await expect(run.seekTo(500, Phase.Whole, pacer)).rejects.toThrow('refused');
  expect([run.step, stateOf(run)]).toEqual([50, before]);
});

test('a seek that is stopped stays, whole, where it had got to', async () => {
  const program = await churn(1500);
  const [run, other] = [runOf(program, { backend: 'aliased' }), runOf(program)];
  await expect(run.seekTo(1400, Phase.Whole, new Pacer(node.clock, AbortSignal.abort()))).rejects.toThrow('abort');
  expect(run.step).toBeGreaterThan(0);
  expect(run.step).toBeLessThan(1400);
  await other.advanceTo(run.step, pacer);
  expect(stateOf(run)).toBe(stateOf(other));
});
