// The few strokes from which the picture is made, so that a canvas and an SVG draw the very same thing.
import type { Layout, Point } from '../layout.ts';
import type { Theme } from '../palette.ts';
import type { Marks, PageImages } from '../view.ts';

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
  emptyGrid(corner: Point, layout: Layout, colour: string): void;
  /** Likewise, a page whose slots are too small to be more than a colour. Free slots have none. */
  plainGrid(corner: Point, layout: Layout, theme: Theme, colourOf: (slot: number) => string | undefined): void;
}

export interface PlacedPage {
  id: number;
  used: number;
  /** Null in the overview. */
  tags: Uint16Array | null;
  /** Of its grid, in the painter's space. */
  corner: Point;
}

export interface Scene {
  layout: Layout;
  theme: Theme;
  pages: PlacedPage[];
  marks: Marks | null;
  /** The grids that the step moved from and to, which may lie outside the picture. */
  fromCorner: Point | null;
  toCorner: Point | null;
  patterns: boolean;
  /** A virtual page to light, dimming the rest. */
  lit: number | null;
  /** How far a remap's animation has got, from 0 to 1. */
  progress: number;
}

export function cornerRadius({ cell }: Layout): number {
  return cell < 10 ? 0 : Math.min(6, Math.round(cell / 8));
}

export function placePages(
  { ids, used, tags }: PageImages,
  slots: number,
  cornerOf: (at: number) => Point,
): PlacedPage[] {
  return Array.from(ids, (id, at) => ({
    id,
    used: used[at]!,
    tags: tags?.subarray(at * slots, (at + 1) * slots) ?? null,
    corner: cornerOf(at),
  }));
}
