// Where the mapping's two rows go: virtual pages above, physical pages below, and room between for the arrows.
import type { MappingImage } from '../diagram.ts';
import { columnsFor, gridAt, sizeOfGrid, type Grid, type Point, type Size } from '../layout.ts';

export interface Row {
  grid: Grid;
  /** Of each page's grid. */
  corners: Point[];
}

export interface MappingLayout {
  virtual: Row;
  physical: Row;
  /** The heights of the rows' captions. */
  top: number;
  bottom: number;
}

/** Round a grid, inside its card. */
export const PADDING = 5;
export const VIRTUAL_HEADER = 20;
const MARGIN = 16;
const CAPTION = 20;
const PHYSICAL_HEADER = 24;
const ARROWS = { least: 46, most: 130 };
const MOST_PITCH = { virtual: 56, physical: 76 };
const FIXED_HEIGHT = 2 * CAPTION + VIRTUAL_HEADER + PHYSICAL_HEADER + 3 * PADDING + 8;

function gapFor(count: number): number {
  return 2 * PADDING + (count > 5 ? 6 : 16);
}

function pitchesFor(
  columns: number,
  rows: number,
  counts: { virtual: number; physical: number },
  space: Size,
): typeof counts {
  const widest = (row: keyof typeof counts): number => {
    const each = (space.width - 2 * MARGIN - 2 * PADDING + gapFor(counts[row])) / counts[row] - gapFor(counts[row]);
    return Math.min(MOST_PITCH[row], each / columns);
  };
  const together = (space.height - FIXED_HEIGHT - Math.max(ARROWS.least, space.height * 0.15)) / rows;
  // The physical slots have more to say, so they get the larger share, and whatever the others cannot use.
  const physical = Math.min(widest('physical'), Math.max(together * 0.6, together - widest('virtual')));
  const virtual = Math.min(widest('virtual'), together - physical, Math.max(physical, 28));
  return { virtual: Math.max(1, Math.floor(virtual)), physical: Math.max(1, Math.floor(physical)) };
}

function rowOf(grid: Grid, count: number, room: number, y: number, width: number): Row {
  const own = sizeOfGrid(grid).width;
  const spare = (width - 2 * MARGIN - room * own) / room;
  const gap = Math.max(gapFor(room), Math.min(spare, 2 * PADDING + 44));
  const left = (width - room * own - (room - 1) * gap) / 2;
  return {
    grid,
    corners: Array.from({ length: count }, (_, at) => ({ x: Math.round(left + at * (own + gap)), y: Math.round(y) })),
  };
}

/** Both rows have one shape, so that an offset is in the same place in each; a flatter one if that makes slots larger. */
export function layOutMapping({ slots, virtual, physical, room }: MappingImage, space: Size): MappingLayout {
  const counts = { virtual: Math.max(1, virtual.length), physical: room };
  const [square, flat] = [1, 2].map((stretch) => {
    const columns = Math.min(slots, stretch * columnsFor(slots));
    return { columns, ...pitchesFor(columns, slots / columns, counts, space) };
  }) as [typeof counts & { columns: number }, typeof counts & { columns: number }];
  const best =
    square.physical < 32 && flat.virtual * flat.physical > 1.3 * square.virtual * square.physical ? flat : square;
  const above = gridAt(best.virtual, slots, best.columns, 0);
  const below = gridAt(
    best.physical,
    slots,
    best.columns,
    sizeOfGrid(gridAt(best.physical, slots, best.columns, 0)).width >= 110 ? PHYSICAL_HEADER : 18,
  );
  const used = FIXED_HEIGHT + sizeOfGrid(above).height + sizeOfGrid(below).height;
  const arrows = Math.min(ARROWS.most, space.height - used);
  const top = (space.height - used - arrows) / 2 + 4;
  const virtualTop = top + CAPTION + VIRTUAL_HEADER;
  const physicalTop = virtualTop + sizeOfGrid(above).height + PADDING + arrows + PHYSICAL_HEADER;
  return {
    virtual: rowOf(above, virtual.length, counts.virtual, virtualTop, space.width),
    physical: rowOf(below, physical.ids.length, room, physicalTop, space.width),
    top: top + CAPTION / 2 - 2,
    bottom: physicalTop + sizeOfGrid(below).height + PADDING + CAPTION / 2 + 4,
  };
}
