// How a change to a program moves the things that point into it.
import { diffArrays } from 'diff';
import type { Steps } from '../formats/program.ts';

type Same = (oldIndex: number, newIndex: number) => boolean;

/** A stretch of items that is kept, or else replaced. */
interface Stretch {
  before: number;
  after: number;
  kept: boolean;
}

/** Past either, all that lies between the common ends counts as one change, so that no edit takes long. */
const MOST_COMPARED = 50_000;
const MOST_EDITS = 200;

function compareMiddle(head: number, before: number, after: number, same: Same): Stretch[] {
  const indices = (length: number): number[] => Array.from({ length }, (_, at) => head + at);
  const parts =
    before + after <= MOST_COMPARED &&
    diffArrays(indices(before), indices(after), { comparator: same, maxEditLength: MOST_EDITS });
  if (!parts) return [{ before, after, kept: false }];
  const stretches: Stretch[] = [];
  for (const { added, removed, count } of parts) {
    const kept = !added && !removed;
    if (stretches.at(-1)?.kept !== kept) stretches.push({ before: 0, after: 0, kept });
    stretches.at(-1)!.before += added ? 0 : count;
    stretches.at(-1)!.after += removed ? 0 : count;
  }
  return stretches;
}

function compare(before: number, after: number, same: Same): Stretch[] {
  const most = Math.min(before, after);
  let [head, tail] = [0, 0];
  while (head < most && same(head, head)) head++;
  while (head + tail < most && same(before - 1 - tail, after - 1 - tail)) tail++;
  return [
    { before: head, after: head, kept: true },
    ...compareMiddle(head, before - head - tail, after - head - tail, same),
    { before: tail, after: tail, kept: true },
  ];
}

/** Where an item, counted from 1, has gone. For one that was deleted, that is the item before the gap. */
function follow(item: number, stretches: Stretch[]): { now: number; deleted: boolean } {
  let [into, start] = [item, 0];
  for (const { before, after } of stretches) {
    if (into <= before) return { now: start + Math.min(into, after), deleted: into > after };
    into -= before;
    start += after;
  }
  return { now: start, deleted: true };
}

/** The step of the new program that is where `step` was in the old one. */
export function followStep(step: number, before: Steps, after: Steps): number {
  const same: Same = (a, b) =>
    before.op[a] === after.op[b] &&
    before.page[a] === after.page[b] &&
    before.slot[a] === after.slot[b] &&
    before.value[a] === after.value[b];
  return follow(step, compare(before.length, after.length, same)).now;
}

/** Lines that were deleted drop out. */
export function followLines(lines: Iterable<number>, beforeText: string, afterText: string): number[] {
  const [before, after] = [beforeText.split('\n'), afterText.split('\n')];
  const stretches = compare(before.length, after.length, (a, b) => before[a] === after[b]);
  return [...lines].map((line) => follow(line, stretches)).flatMap(({ now, deleted }) => (deleted ? [] : [now]));
}
