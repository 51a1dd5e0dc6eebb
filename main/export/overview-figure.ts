import type { Figure } from '../../common/diagram.ts';
import { spellFindings } from '../../common/heap-wording.ts';
import { HEADERS_CAVEAT, heapAnswer } from '../../common/heap.ts';
import type { HeapFocus } from '../../common/overview.ts';
import { FIGURE_PLOT } from '../../common/picture/heap-figure.ts';
import { layOutHeap, rasterSizeOf } from '../../common/picture/heap-plot.ts';
import { imageOfHeap } from '../debugger/overview/heap-image.ts';
import { heapIndexOf, overviewOf } from '../debugger/overview/overview.ts';
import type { HeapLog } from '../formats/heap/log.ts';
import { caveatsOf, type Program } from '../formats/program.ts';
import type { Machine } from '../host/machine.ts';
import { Pacer } from '../host/pacer.ts';

export async function figureOfHeap(
  machine: Machine,
  program: Program,
  log: HeapLog,
  focus: HeapFocus,
): Promise<Figure> {
  const pacer = new Pacer(machine.clock);
  const overview = await overviewOf(machine, program, log, true, pacer);
  const size = rasterSizeOf(layOutHeap(overview, FIGURE_PLOT));
  const image = await imageOfHeap(await heapIndexOf(log, pacer), focus, size, pacer);
  const findings = spellFindings(overview);
  return {
    title: heapAnswer(overview.points.worst),
    caption: [
      `${program.name}: ${program.summary}. ${HEADERS_CAVEAT}`,
      focus.caller === null ? '' : `The chosen caller is ${log.callers[focus.caller] ?? 'not named'}.`,
      findings && `Findings: ${findings}.`,
      ...caveatsOf(program),
    ],
    owners: [],
    ownersOmitted: 0,
    drawing: { diagram: 'overview', overview, image },
  };
}
