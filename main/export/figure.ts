import type { Figure } from '../../common/view.ts';
import { counted, grouped } from '../../common/wording.ts';
import { pagesInUse } from '../debugger/listing.ts';
import { narrate } from '../debugger/narration.ts';
import { marksOf, readPages } from '../debugger/pictures.ts';
import type { Run } from '../debugger/run.ts';

/** Beyond this, a figure shows the overview. */
const MOST_GRIDS = 140;
const MOST_LEGEND_ENTRIES = 48;

export function figureOf(run: Run): Figure {
  const { program, settings, step } = run;
  const { physicalPages, virtualPagesUsed, lowerBound } = run.engine.stats();
  const withSlots = physicalPages <= MOST_GRIDS;
  const inUse = withSlots ? [...pagesInUse(run)] : [];
  const legend = inUse
    .slice(0, MOST_LEGEND_ENTRIES)
    .map((page) => ({ page, origin: program.originOf?.(page) ?? null }));
  const figures = `${counted(physicalPages, 'physical page')} for ${grouped(virtualPagesUsed)} virtual, under ${settings.policy}`;
  return {
    title: program.name,
    caption: [
      `Step ${grouped(step)} of ${grouped(program.length)}: ${figures}; the lower bound is ${grouped(lowerBound)}.`,
      narrate(run),
      program.notes?.get(step - 1) ?? '',
      program.partial ?? '',
    ],
    slots: settings.slots,
    pages: readPages(run, 0, physicalPages, withSlots),
    marks: marksOf(run),
    legend,
    legendOmitted: inUse.length - legend.length,
  };
}
