// An import as a raster, made once for each program, and the places in it of a step and a selection.
import type { Axis, Focus, SourceImage, SourceMarks } from '../../common/diagram.ts';
import type { Point } from '../../common/layout.ts';
import { MAX_SLOTS } from '../../common/model.ts';
import { namesASlot } from '../../common/operations.ts';
import { ticksBetween } from '../../common/ticks.ts';
import { grouped } from '../../common/wording.ts';
import type { Origins, Plane, Program } from '../formats/program.ts';
import { Pacer } from '../host/pacer.ts';
import { readSlot } from './inspector.ts';
import { Run } from './run.ts';

const MOST_CELLS = { matrix: 320, time: 480, addresses: 240 };
const STEPS_AT_ONCE = 16_384;

interface Raster {
  image: SourceImage;
  plane: Plane;
}

const rasters = new WeakMap<Program, Promise<Raster>>();
const finished = new WeakMap<Program, Raster>();

function shapeOf({ rows, columns }: Plane, steps: number): { columns: number; rows: number } {
  if (columns === null)
    return {
      columns: Math.max(1, Math.min(MOST_CELLS.time, steps)),
      rows: Math.min(MOST_CELLS.addresses, 4 * Math.max(steps, 12)),
    };
  const shrink = Math.min(1, MOST_CELLS.matrix / Math.max(1, rows, columns));
  return { columns: Math.max(1, Math.round(columns * shrink)), rows: Math.max(1, Math.round(rows * shrink)) };
}

function cellAt(fraction: number, count: number): number {
  return Math.min(count - 1, Math.floor(fraction * count));
}

function cellOf(
  { page, slot, length }: Program,
  index: number,
  plane: Plane,
  shape: { columns: number; rows: number },
): Point {
  const across = plane.across?.(page[index]!, slot[index]!) ?? (index + 0.5) / length;
  return { x: cellAt(across, shape.columns), y: cellAt(plane.down(page[index]!, slot[index]!), shape.rows) };
}

function countingAxis(title: string, count: number): Axis {
  const ticks = [...new Set([1, ...ticksBetween(1, count, 5)])];
  return { title, labels: ticks.map((tick) => ({ at: (tick - 0.5) / count, text: grouped(BigInt(tick)) })) };
}

/** Each cell that some step comes to, with the first such step and its page. */
async function occupiedCells(
  firstStep: Uint32Array,
  program: Program,
  pacer: Pacer,
): Promise<[cells: Uint32Array, steps: Uint32Array, pages: Uint32Array]> {
  const column = (): Uint32Array => new Uint32Array(firstStep.length);
  const [cells, steps, pages] = [column(), column(), column()];
  let count = 0;
  for (let cell = 0; cell < firstStep.length; cell++) {
    if (cell % STEPS_AT_ONCE === 0) await pacer.tick();
    const step = firstStep[cell]!;
    if (step === 0) continue;
    cells[count] = cell;
    steps[count] = step;
    pages[count++] = program.page[step - 1]!;
  }
  return [cells.slice(0, count), steps.slice(0, count), pages.slice(0, count)];
}

async function rasterise(program: Program, origins: Origins, pacer: Pacer): Promise<Raster> {
  const plane = await origins.plane(pacer);
  const shape = shapeOf(plane, program.length);
  const firstStep = new Uint32Array(shape.columns * shape.rows);
  for (let index = 0; index < program.length; index++) {
    if (index % STEPS_AT_ONCE === 0) await pacer.tick();
    if (!namesASlot(program.op[index]!)) continue;
    const { x, y } = cellOf(program, index, plane, shape);
    firstStep[y * shape.columns + x] ||= index + 1;
  }
  const [cells, steps, pages] = await occupiedCells(firstStep, program, pacer);
  const across =
    plane.columns === null
      ? countingAxis('Step', Math.max(1, program.length))
      : countingAxis('Column', Math.max(1, plane.columns));
  const down = plane.axis ?? countingAxis('Row', Math.max(1, plane.rows));
  const raster = {
    plane,
    image: {
      kind: origins.kind,
      ...shape,
      cells,
      steps,
      pages,
      across,
      down,
    },
  };
  finished.set(program, raster);
  return raster;
}

function rasterOf({ program, machine }: Run): Promise<Raster> | null {
  if (!program.origins) return null;
  if (!rasters.has(program)) rasters.set(program, rasterise(program, program.origins, new Pacer(machine.clock)));
  return rasters.get(program)!;
}

/** Null for a script or a table, whose slots stand for nothing else. */
export async function readSource(run: Run): Promise<SourceImage | null> {
  return (await rasterOf(run))?.image ?? null;
}

export async function readSourceMarks(run: Run, focus: Focus): Promise<SourceMarks | null> {
  // As the run is now, since it may move on while the raster is made.
  const marksOn = markerOf(run, focus);
  const raster = await rasterOf(run);
  return raster && marksOn(raster);
}

export function sourceMarksIfRasterised(run: Run, focus: Focus): SourceMarks | null {
  const raster = finished.get(run.program);
  return raster ? markerOf(run, focus)(raster) : null;
}

function markerOf(run: Run, focus: Focus): (raster: Raster) => SourceMarks {
  const { program, step } = run;
  const owner = focus.slot && readSlot(run, focus.slot.physical, focus.slot.slot)?.owner;
  return (raster) => marksOf(program, step, focus, owner ?? null, raster);
}

function marksOf(
  program: Program,
  step: number,
  focus: Focus,
  owner: number | null,
  { plane, image }: Raster,
): SourceMarks {
  const page = owner ?? (focus.pages.length === 1 && focus.pages[0]! < program.pages ? focus.pages[0]! : null);
  const [first, last] = owner !== null ? [focus.slot!.slot, focus.slot!.slot] : [0, MAX_SLOTS - 1];
  const selected =
    page === null
      ? null
      : {
          top: cellAt(plane.down(page, first), image.rows),
          bottom: cellAt(plane.down(page, last), image.rows),
          column: first === last && plane.across ? cellAt(plane.across(page, first), image.columns) : null,
        };
  const current = step > 0 && namesASlot(program.op[step - 1]!) ? cellOf(program, step - 1, plane, image) : null;
  return { step, current, selected };
}
