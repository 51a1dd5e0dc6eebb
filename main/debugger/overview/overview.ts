// A program's overview. It is of the file alone, so it outlasts a change of policy and any added command.
import { POINT_NAMES, type Finding, type HeapReport, type PointName } from '../../../common/heap.ts';
import type { HeapOverview } from '../../../common/overview.ts';
import { findingAt } from '../../formats/heap/describe.ts';
import type { HeapLog } from '../../formats/heap/log.ts';
import { hasOverview, type Program } from '../../formats/program.ts';
import type { Machine } from '../../host/machine.ts';
import type { Pacer } from '../../host/pacer.ts';
import { compactedPoints } from '../heap/report.ts';
import { indexHeap, type HeapIndex } from './heap-index.ts';
import { shared } from './shared-work.ts';

const ids = new WeakMap<Program, number>();
const indexes = new WeakMap<HeapLog, Promise<HeapIndex>>();
const reports = new WeakMap<HeapLog, Promise<Pick<HeapReport, PointName>>>();
let lastId = 0;

/** Null if it has no overview. */
export function overviewIdOf(program: Program): number | null {
  const file = program.asRead ?? program;
  if (hasOverview(file) && !ids.has(file)) ids.set(file, ++lastId);
  return ids.get(file) ?? null;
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
