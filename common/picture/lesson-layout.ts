// Where a lesson's pages go. It depends only on the space and on the most pages that the lesson will have.
import type { Point, Size } from '../layout.ts';

export const LABEL_HEIGHT = 22;
export const PAGE_PADDING = 3;
const CAPTION_HEIGHT = 20;
const CAPTION_WIDTH = 120;
const LARGEST_PITCH = 120;
/** A physical page's slots also name their owners, so they may be this much larger. */
const PHYSICAL_GROWTH = 1.25;

export interface PageRow extends Size {
  /** From one slot to the next. */
  pitch: number;
  corners: Point[];
  caption: Point;
}

export interface LessonLayout {
  /** The virtual pages are on the left, and not on top. */
  sideways: boolean;
  columns: number;
  virtual: PageRow;
  physical: PageRow;
}

interface Counts {
  slots: number;
  virtual: number;
  physical: number;
}

function arrange(space: Size, counts: Counts, columns: number, sideways: boolean): LessonLayout {
  const rows = counts.slots / columns;
  const frame = 2 * PAGE_PADDING + 2;
  const margin = !sideways && space.width > 760 ? CAPTION_WIDTH : 0;
  const heading = margin > 0 ? 0 : CAPTION_HEIGHT;
  const gap = sideways ? LABEL_HEIGHT + 2 : Math.max(8, Math.min(36, space.width / 40));
  const arrows = sideways ? Math.max(44, space.width * 0.14) : Math.max(48, space.height * 0.17);
  // "Along" is the way that a row of pages runs, and "across" is from the virtual pages to the physical.
  const [cellsAlong, cellsAcross] = sideways ? [rows, columns] : [columns, rows];
  const along = sideways ? space.height - heading - LABEL_HEIGHT : space.width - margin;
  const across = (sideways ? space.width : space.height - LABEL_HEIGHT - 2 * heading) - arrows - 2 * frame;
  const fitting = (count: number): number => ((along + gap) / count - gap - frame) / cellsAlong;
  const whole = (...limits: number[]): number => Math.max(2, Math.floor(Math.min(LARGEST_PITCH, ...limits)));
  const pitch = whole(fitting(counts.virtual), across / cellsAcross / 2);
  const larger = whole(fitting(counts.physical), across / cellsAcross - pitch, pitch * PHYSICAL_GROWTH);
  const length = (count: number, each: number): number => count * (each * cellsAlong + frame + gap) - gap;
  const longest = Math.max(length(counts.virtual, pitch), length(counts.physical, larger));
  const spare = across - (pitch + larger) * cellsAcross;
  const stretch = Math.min(spare, arrows / 2);
  const first = (sideways ? 0 : LABEL_HEIGHT + heading) + (spare - stretch) / 2;
  const start = (sideways ? heading + LABEL_HEIGHT : margin) + (sideways ? 0 : (along - longest) / 2);
  const row = (count: number, each: number, at: number, below: boolean): PageRow => {
    const [width, height] = [each * columns + frame, each * rows + frame];
    const corners = Array.from({ length: count }, (_, place) =>
      sideways ? { x: at, y: start + place * (height + gap) } : { x: start + place * (width + gap), y: at },
    );
    const caption = sideways
      ? { x: at, y: 0 }
      : margin > 0
        ? { x: start - margin, y: at + height / 2 - CAPTION_HEIGHT / 2 }
        : { x: start, y: below ? at + height + 2 : at - LABEL_HEIGHT - heading };
    return { pitch: each, width, height, corners, caption };
  };
  return {
    sideways,
    columns,
    virtual: row(counts.virtual, pitch, first, false),
    physical: row(counts.physical, larger, first + pitch * cellsAcross + frame + arrows + stretch, true),
  };
}

/** The arrangement with the largest slots. Wide pages over their physical pages win unless another is clearly larger. */
export function layOutLesson(space: Size, counts: Counts): LessonLayout {
  const merit = ({ virtual, physical, sideways, columns }: LessonLayout): number =>
    Math.min(virtual.pitch, physical.pitch) * (sideways ? 0.9 : 1) * (columns ** 2 >= counts.slots ? 1 : 0.75);
  const layouts: LessonLayout[] = [];
  for (let columns = 2; columns <= counts.slots; columns *= 2)
    layouts.push(arrange(space, counts, columns, false), arrange(space, counts, columns, true));
  return layouts.reduce((best, layout) => (merit(layout) > merit(best) ? layout : best));
}

/** From a virtual page to its physical page, which it meets `share` of the way along its edge. */
export function arrowBetween(
  { sideways, virtual, physical }: LessonLayout,
  from: Point,
  to: Point,
  share: number,
): { line: string; head: string } {
  if (sideways) {
    const [x, y] = [from.x + virtual.width, from.y + virtual.height / 2];
    const [endX, endY] = [to.x - 9, to.y + physical.height * share];
    const middle = (x + endX) / 2;
    return {
      line: `M${x} ${y}C${middle} ${y} ${middle} ${endY} ${endX} ${endY}`,
      head: `M${endX} ${endY - 5}l8 5l-8 5z`,
    };
  }
  const [x, y] = [from.x + virtual.width / 2, from.y + virtual.height];
  // Clear of the page's name.
  const [endX, endY] = [to.x + 26 + (physical.width - 26) * share, to.y - 9];
  const middle = (y + endY) / 2;
  return {
    line: `M${x} ${y}C${x} ${middle} ${endX} ${middle - 8} ${endX} ${endY}`,
    head: `M${endX - 5} ${endY}l5 8l5 -8z`,
  };
}
