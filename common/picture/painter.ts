// The few strokes from which the picture is made, so that a canvas and an SVG draw the very same thing.
import type { Marks, PageImages } from '../diagram.ts';
import type { Grid, Point, Size } from '../layout.ts';
import type { Packed, Theme } from '../palette.ts';

export interface Stroke {
  colour: string;
  width: number;
  dashed?: boolean;
  opacity?: number;
}

export interface Type {
  size: number;
  colour: string;
  bold?: boolean;
  align?: 'start' | 'middle' | 'end';
}

export interface Painter {
  fill(x: number, y: number, width: number, height: number, radius: number, colour: string): void;
  outline(x: number, y: number, width: number, height: number, radius: number, stroke: Stroke): void;
  line(points: Point[], stroke: Stroke): void;
  polygon(points: Point[], colour: string, edge: Stroke): void;
  /** `y` is the middle of the line of text. */
  text(text: string, x: number, y: number, type: Type): void;
  /** A page of free slots. Its own stroke, because a painter can repeat it far more cheaply than slot by slot. */
  emptyGrid(corner: Point, layout: Grid, colour: string): void;
  /** Likewise, a page of small slots in their colours, without labels. Each is Packed, or FREE. */
  plainGrid(corner: Point, layout: Grid, theme: Theme, colours: Int32Array): void;
  /** The first part of a picture, which is the same in every frame of an animation but the last. It may be copied. */
  still(paint: () => void): void;
  /** Whatever `paint` draws is moved to `origin`. */
  within<Result>(origin: Point, paint: () => Result): Result;
  /** Coloured cells of a raster that fills the box. `cells` counts them row by row. */
  raster(
    box: Point & Size,
    shape: { columns: number; rows: number },
    cells: Uint32Array,
    colourOf: (at: number) => Packed,
  ): void;
}

export interface PlacedPage {
  id: number;
  used: number;
  /** Null for a tile. */
  owners: Int32Array | null;
  values: Float64Array | null;
  /** Of its grid, in the painter's space. */
  corner: Point;
}

export interface Sign {
  /** A note is only words. */
  shape: 'note' | 'square' | 'outline' | 'triangle' | 'cross' | 'arrow' | 'line';
  colour: string;
  dashed?: boolean;
}

/** By what each sign means. */
export type Legend = Map<string, Sign>;

/** How the user likes any picture to be. */
export interface Look {
  theme: Theme;
  patterns: boolean;
  hex: boolean;
  /** A playing run is not dimmed at each conflict, which would flash. */
  playing?: boolean;
}

/** What every diagram is painted with. */
export interface Brush extends Look {
  /** Virtual pages to light, dimming the rest. */
  lit: ReadonlySet<number> | null;
  /** How far a move's animation has got, from 0 to 1. */
  progress: number;
  /** Whatever paints a mark enters it here. */
  legend: Legend;
}

export interface Scene extends Brush {
  layout: Grid;
  pages: PlacedPage[];
  marks: Marks | null;
  /** The virtual pages that a compaction has just moved. */
  arrivals: ReadonlySet<number>;
  /** The grids that the step moved from and to, which may lie outside the picture. */
  fromCorner: Point | null;
  toCorner: Point | null;
}

/** Something that can be pointed at, or reached with the arrows. */
export interface Target<Meaning> extends Point, Size {
  meaning: Meaning;
}

export function cornerRadius({ cell }: Grid): number {
  return cell < 10 ? 0 : Math.min(6, Math.round(cell / 8));
}

export function placePages(
  { ids, used, owners, values }: PageImages,
  slots: number,
  cornerOf: (at: number) => Point,
): PlacedPage[] {
  return Array.from(ids, (id, at) => ({
    id,
    used: used[at]!,
    owners: owners?.subarray(at * slots, (at + 1) * slots) ?? null,
    values: values?.subarray(at * slots, (at + 1) * slots) ?? null,
    corner: cornerOf(at),
  }));
}
