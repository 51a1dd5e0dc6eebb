import { setImmediate } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { node } from '../node/machine.ts';
import { TaskQueue } from './task-queue.ts';

test('background work pauses while the priority queue is busy, and then goes on', async () => {
  const priority = new TaskQueue(node.clock, vi.fn());
  const junior = new TaskQueue(node.clock, vi.fn(), priority);
  let finishSenior = (): void => undefined;
  void priority.run('Moving', () => new Promise<void>((resolve) => (finishSenior = resolve)));
  let seniorEnded = false;
  let sawSeniorEnd = false;
  // Without a pause, this would see other turns of the event loop go by while the priority task is still open.
  let turns = 0;
  const turnsSeen = new Set<number>();
  const charting = junior.run('Charting', async (pacer) => {
    for (; !seniorEnded; await pacer.tick()) turnsSeen.add(turns);
    sawSeniorEnd = true;
  });
  for (; turns < 20; turns++) await setImmediate();
  seniorEnded = true;
  finishSenior();
  await charting;
  expect([[...turnsSeen], sawSeniorEnd]).toEqual([[0], true]);
});
