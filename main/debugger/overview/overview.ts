// A program's overview. It is of the file alone, so it outlasts a change of policy and any added command.
import { POINT_NAMES, type Finding, type HeapReport, type PointName } from '../../../common/heap.ts';
import type { HeapOverview } from '../../../common/overview.ts';
import { findingAt } from '../../formats/heap/describe.ts';
import type { HeapLog } from '../../formats/heap/log.ts';
import type { Program } from '../../formats/program.ts';
import type { Machine } from '../../host/machine.ts';
import type { Pacer } from '../../host/pacer.ts';
import { compactedPoints } from '../heap/report.ts';
import { indexHeap, type HeapIndex } from './heap-index.ts';

const ids = new WeakMap<HeapLog, number>();
const indexes = new WeakMap<HeapLog, Promise<HeapIndex>>();
const reports = new WeakMap<HeapLog, Promise<Pick<HeapReport, PointName>>>();
let lastId = 0;

/** Null if it has no overview. */
export function overviewIdOf({ heap }: Program): number | null {
  if (heap && !ids.has(heap)) ids.set(heap, ++lastId);
  return heap ? ids.get(heap)! : null;
}

/** Shares work that is done or under way. If that is stopped or fails, this caller does it afresh. */
async function shared<Result>(
  results: WeakMap<HeapLog, Promise<Result>>,
  log: HeapLog,
  work: () => Promise<Result>,
): Promise<Result> {
  for (let known; (known = results.get(log));) {
    try {
      return await known;
    } catch {
      if (results.get(log) === known) results.delete(log);
    }
  }
  results.set(log, work());
  return results.get(log)!;
}

export function heapIndexOf(log: HeapLog, pacer: Pacer): Promise<HeapIndex> {
  return shared(indexes, log, () => indexHeap(log, pacer));
}

/** To be `complete`, it needs the part of the answer that takes seconds. */
export async function overviewOf(
  machine: Machine,
  program: Program,
  log: HeapLog,
  complete: boolean,
  pacer: Pacer,
): Promise<HeapOverview> {
  const { overview } = await heapIndexOf(log, pacer);
  if (!complete) return overview;
  const report = await shared(reports, log, () => compactedPoints(machine, program.asRead ?? program, log, pacer));
  const points = { ...overview.points };
  for (const name of POINT_NAMES) points[name] = { ...points[name], compacted: report[name].compacted };
  return { ...overview, points };
}

export function findingsIn({ log, findings }: HeapIndex, first: number, count: number): Finding[] {
  return findings.slice(first, first + count).map((at) => findingAt(log, at));
}
