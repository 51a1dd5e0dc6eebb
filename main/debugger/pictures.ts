// Reads the real pages, and the current step, into what gets drawn.
import { NO_PAGE, outcomeName, Phase } from '../../common/model.ts';
import type { Marks, PageImages } from '../../common/view.ts';
import { tagsOf } from '../engine/page-bytes.ts';
import { namesASlot } from '../formats/write-script.ts';
import type { Run } from './run.ts';

/** `first` counts the pages that exist; it is not an id. */
export function readPages(run: Run, first: number, count: number, withSlots: boolean): PageImages {
  const ids = run.tables.ids.slice(first, first + count);
  if (!withSlots) return { ids, used: run.tables.used.slice(first, first + count), tags: null };
  const { slots } = run.settings;
  const tags = new Uint16Array(ids.length * slots);
  const used = ids.map((id, at) => {
    const page = tagsOf(run.engine.readPage(id), slots);
    tags.set(page, at * slots);
    return page.reduce((total, tag) => (tag === 0 ? total : total + 1), 0);
  });
  return { ids, used, tags };
}

function highestTried({ settings, trace }: Run, index: number): number {
  if (settings.policy === 'fresh') return -1;
  return settings.policy === 'first-fit' && !trace.createdPage(index) ? trace.to[index]! : NO_PAGE;
}

export function marksOf(run: Run): Marks | null {
  const { program, trace, phase } = run;
  const index = run.step - 1;
  if (index < 0 || !namesASlot(program.op[index]!)) return null;
  const outcome = outcomeName(trace.outcome[index]!);
  const [page, slot, from] = [program.page[index]!, program.slot[index]!, trace.from[index]!];
  const to = phase === Phase.Detect ? from : trace.to[index]!;
  const offsets = outcome === 'conflict' ? Array.from(run.engine.offsetsOf(page).sort()) : [];
  return {
    outcome,
    phase,
    page,
    slot,
    blocker: trace.blocker[index] === NO_PAGE ? null : trace.blocker[index]!,
    from,
    to,
    fromIndex: run.tables.ids.indexOf(from),
    toIndex: run.tables.ids.indexOf(to),
    moved: offsets.filter((offset) => offset !== slot),
    triedUpTo: highestTried(run, index),
    created: trace.createdPage(index),
  };
}
