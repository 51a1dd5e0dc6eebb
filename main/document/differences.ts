// What two versions of a text or a program have in common. The work yields wherever it may be paused.
import { diffArrays } from 'diff';
import type { Steps } from '../formats/program.ts';
import { Pacer } from '../host/pacer.ts';

type Same = (oldIndex: number, newIndex: number) => boolean;

/** A stretch of items that is kept, or else replaced. Its fields count them in each version. */
export interface Stretch {
  before: number;
  after: number;
  kept: boolean;
}

const COMPARED_AT_ONCE = 32_768;
/** Changes are looked into so many items at a time. Past either limit below, all the rest counts as one change. */
const WINDOW = 1000;
const MOST_EDITS = 400;
const MOST_WINDOWS = 200;

function* countWhile(most: number, holds: (count: number) => boolean): Generator<void, number> {
  let count = 0;
  while (count < most && holds(count)) if (++count % COMPARED_AT_ONCE === 0) yield;
  return count;
}

function indices(start: number, end: number): number[] {
  return Array.from({ length: Math.min(WINDOW, end - start) }, (_, at) => start + at);
}

function* compare(beforeLength: number, afterLength: number, same: Same): Generator<void, Stretch[]> {
  const stretches: Stretch[] = [];
  let [oldAt, newAt] = [0, 0];
  const pass = (before: number, after: number, kept: boolean): void => {
    if (before + after === 0) return;
    if (stretches.at(-1)?.kept !== kept) stretches.push({ before: 0, after: 0, kept });
    stretches.at(-1)!.before += before;
    stretches.at(-1)!.after += after;
    oldAt += before;
    newAt += after;
  };
  function* passCommon(oldEnd: number, newEnd: number): Generator<void, void> {
    const count = yield* countWhile(Math.min(oldEnd - oldAt, newEnd - newAt), (by) => same(oldAt + by, newAt + by));
    pass(count, count, true);
  }

  yield* passCommon(beforeLength, afterLength);
  const tail = yield* countWhile(Math.min(beforeLength - oldAt, afterLength - newAt), (by) =>
    same(beforeLength - 1 - by, afterLength - 1 - by),
  );
  const [oldEnd, newEnd] = [beforeLength - tail, afterLength - tail];
  for (let windows = 0; windows < MOST_WINDOWS && oldAt < oldEnd && newAt < newEnd; windows++) {
    const parts = diffArrays(indices(oldAt, oldEnd), indices(newAt, newEnd), {
      comparator: same,
      maxEditLength: MOST_EDITS,
    });
    // What follows the last common part may be only the edge of the window.
    const last = parts?.findLastIndex(({ added, removed }) => !added && !removed) ?? -1;
    if (last === -1) break;
    for (const { added, removed, count } of parts!.slice(0, last + 1))
      pass(added ? 0 : count, removed ? 0 : count, !added && !removed);
    yield;
    yield* passCommon(oldEnd, newEnd);
  }
  pass(oldEnd - oldAt, newEnd - newAt, false);
  pass(tail, tail, true);
  return stretches;
}

/** At once, since a text that can be edited is small. */
export function compareLines(before: string[], after: string[]): Stretch[] {
  const work = compare(before.length, after.length, (a, b) => before[a] === after[b]);
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}

/** An import's values are its line numbers, so `loosely`, a value that has only moved with its line is the same. */
export function compareSteps(before: Steps, after: Steps, loosely: boolean, pacer: Pacer): Promise<Stretch[]> {
  const same: Same = (a, b) =>
    before.op[a] === after.op[b] &&
    before.page[a] === after.page[b] &&
    before.slot[a] === after.slot[b] &&
    (before.value[a] === after.value[b] ||
      (loosely && before.value[a] === before.line[a] && after.value[b] === after.line[b]));
  return pacer.finish(compare(before.length, after.length, same));
}

/** Both sets of changes to `base`. Where both changed one line, both versions of it are kept. */
export function mergeEdits(base: string, ours: string, theirs: string): string {
  const baseLines = base.split('\n');
  const removed = new Set<number>();
  const inserted = new Map<number, string[]>();
  for (const lines of [ours.split('\n'), theirs.split('\n')]) {
    let [oldAt, newAt] = [0, 0];
    for (const { before, after, kept } of compareLines(baseLines, lines)) {
      if (!kept) {
        for (let by = 0; by < before; by++) removed.add(oldAt + by);
        const [earlier, added] = [inserted.get(oldAt) ?? [], lines.slice(newAt, newAt + after)];
        inserted.set(oldAt, earlier.join('\n') === added.join('\n') ? added : [...earlier, ...added]);
      }
      oldAt += before;
      newAt += after;
    }
  }
  const merged = baseLines.flatMap((line, at) => [...(inserted.get(at) ?? []), ...(removed.has(at) ? [] : [line])]);
  return [...merged, ...(inserted.get(baseLines.length) ?? [])].join('\n');
}
