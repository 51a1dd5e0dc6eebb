// The rows of the program and of the page table that are in view.
import type { LineMark, ListingRow, PageTableRow } from '../../common/details.ts';
import { Outcome } from '../../common/model.ts';
import type { Steps } from '../formats/program.ts';
import { namesASlot, spellStep } from '../formats/write-script.ts';
import type { Run } from './run.ts';

/** The index of the first step on or after a line. */
export function firstStepFrom({ line, length }: Steps, wanted: number): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (line[middle]! < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Outcomes of steps from index `revealed` on are withheld. */
function markOf({ program, trace }: Run, start: number, end: number, revealed: number): LineMark {
  const outcomes = trace.outcome.subarray(start, Math.min(end, trace.known, revealed));
  const onePage = namesASlot(program.op[start]!) && program.page[start] === program.page[end - 1];
  return {
    line: program.line[start]!,
    page: onePage ? program.page[start]! : null,
    conflict: outcomes.includes(Outcome.conflict),
    failed: outcomes.includes(Outcome.failed),
  };
}

export function readListing(run: Run, first: number, count: number, revealed: number): ListingRow[] {
  return Array.from({ length: Math.max(0, Math.min(count, run.program.length - first)) }, (_, offset) => {
    const index = first + offset;
    return { step: index + 1, text: spellStep(run.program, index), ...markOf(run, index, index + 1, revealed) };
  });
}

export function readLineMarks(run: Run, firstLine: number, lastLine: number, revealed: number): LineMark[] {
  const { program } = run;
  const marks: LineMark[] = [];
  for (let start = firstStepFrom(program, firstLine); start < program.length && program.line[start]! <= lastLine;) {
    const end = firstStepFrom(program, program.line[start]! + 1);
    marks.push(markOf(run, start, end, revealed));
    start = end;
  }
  return marks;
}

export function pageTableRow({ tables, program }: Run, page: number): PageTableRow {
  return {
    page,
    physical: tables.physicalOf[page]!,
    slots: tables.slotsOf[page]!,
    origin: program.originOf?.(page) ?? null,
  };
}

/** Those that hold a slot, and the one that a paused conflict is moving. */
export function pagesInUse(run: Run): Uint16Array {
  const { slotsOf } = run.tables;
  const moving = run.midConflict ? run.program.page[run.step - 1] : undefined;
  const pages = new Uint16Array(slotsOf.length);
  let count = 0;
  for (let page = 0; page < slotsOf.length; page++) if (slotsOf[page]! > 0 || page === moving) pages[count++] = page;
  return pages.subarray(0, count);
}
