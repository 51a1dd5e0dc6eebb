import type { HeapProgress } from '../../../common/overview.ts';
import type { Program } from '../../formats/program.ts';
import { lastAtMost } from '../../host/search.ts';
import { wholePagesAt } from '../heap/report.ts';

/** Null for any program but a heap's. */
export function heapProgressAt(program: Program, step: number): HeapProgress | null {
  const { heap, line } = program;
  if (!heap) return null;
  const call = lastAtMost(heap.calls.line, line[step - 1] ?? 0);
  return { call: call === -1 ? null : call, wholePages: wholePagesAt(program, step) };
}
