// Paints what the current step did, over the pages. Each mark has a shape of its own, so none relies on colour.
import { slotCorner, type Layout, type Point } from '../layout.ts';
import { OCCUPIED, Phase } from '../model.ts';
import { blend, ownerColour, type Theme } from '../palette.ts';
import type { Marks } from '../view.ts';
import { cornerRadius, type Painter, type PlacedPage, type Scene, type Stroke } from './painter.ts';
import { paintSlot } from './slot.ts';

/** More trails than this would hide the pages. */
const MOST_TRAILS = 12;

export function between(from: Point, to: Point, progress: number): Point {
  return { x: from.x + (to.x - from.x) * progress, y: from.y + (to.y - from.y) * progress };
}

/** A pale colour that fills a slot well makes too faint a line on white. */
function traceColour(owner: number, theme: Theme): string {
  return blend(ownerColour(owner), theme.text, 0.22);
}

function isCopying({ outcome, phase }: Marks): boolean {
  return outcome === 'conflict' && (phase === Phase.Whole || phase === Phase.Copy);
}

/** Slots of the new page that are still on their way there. */
export function slotsInFlight({ marks, progress }: Scene): number[] {
  return marks && progress < 1 && isCopying(marks) ? [...marks.moved, marks.slot] : [];
}

function clashesOn({ id, tags }: PlacedPage, marks: Marks): number[] | null {
  if (marks.phase !== Phase.FindPage || !tags || id > marks.triedUpTo) return null;
  return [marks.slot, ...marks.moved].filter((slot) => tags[slot] !== 0 && tags[slot] !== OCCUPIED + marks.page);
}

/** What the policy made of a page, while it is finding one. */
export function verdictOn(page: PlacedPage, { marks, theme }: Scene): { text: string; colour: string } | null {
  if (marks?.phase !== Phase.FindPage) return null;
  if (page.id === marks.to) return { text: marks.created ? 'new' : 'chosen', colour: theme.good };
  const clashes = clashesOn(page, marks)?.length;
  if (clashes === undefined) return null;
  return clashes > 0 ? { text: `${clashes} taken`, colour: theme.bad } : { text: 'fits', colour: theme.muted };
}

export function paintRing(painter: Painter, layout: Layout, at: Point, stroke: Stroke): void {
  const grow = layout.cell < 10 ? 2 : 1;
  const size = layout.cell + 2 * grow;
  painter.outline(at.x - grow, at.y - grow, size, size, cornerRadius(layout) + grow, stroke);
}

function paintFrame(painter: Painter, { columns, rows, pitch, cell }: Layout, corner: Point, stroke: Stroke): void {
  const [width, height] = [(columns - 1) * pitch + cell, (rows - 1) * pitch + cell];
  painter.outline(corner.x - 3, corner.y - 3, width + 6, height + 6, 5, stroke);
}

function paintVacated(painter: Painter, { layout, theme }: Scene, at: Point, owner: number): void {
  const { cell } = layout;
  const inset = cell < 10 ? 0 : 1;
  const stroke = { colour: traceColour(owner, theme), width: cell < 10 ? 1 : cell < 40 ? 1.5 : 2, dashed: cell >= 10 };
  painter.outline(at.x + inset, at.y + inset, cell - 2 * inset, cell - 2 * inset, cornerRadius(layout), stroke);
}

function paintWarning(painter: Painter, { layout, theme }: Scene, at: Point): void {
  const half = Math.min(12, Math.max(6, layout.cell / 3));
  const [x, y] = [at.x + layout.cell + (layout.cell < 14 ? 5 : -1), at.y - (layout.cell < 14 ? 4 : 0)];
  const points = [
    { x, y: y - half },
    { x: x + half, y: y + half * 0.8 },
    { x: x - half, y: y + half * 0.8 },
  ];
  painter.polygon(points, theme.conflict, { colour: theme.background, width: 1.5 });
}

function paintCross(painter: Painter, { layout, theme }: Scene, at: Point): void {
  const stroke = { colour: theme.bad, width: 2 };
  paintRing(painter, layout, at, stroke);
  if (layout.cell < 10) return;
  const half = Math.min(8, layout.cell / 3);
  const [x, y] = [at.x + layout.cell - 1, at.y + 1];
  painter.fill(x - half, y - half, 2 * half, 2 * half, half, theme.bad);
  for (const reach of [half * 0.42, -half * 0.42]) {
    const ends = [
      { x: x - reach, y: y - half * 0.42 },
      { x: x + reach, y: y + half * 0.42 },
    ];
    painter.line(ends, { colour: theme.background, width: 1.75 });
  }
}

/**
 * From inside one slot to inside the same slot of another page. It keeps to one side of the owners' numbers, and is
 * bowed to that side, away from the pages' labels, so that slots in a row do not share one line.
 */
function paintTrail(
  painter: Painter,
  { layout: { cell }, theme }: Scene,
  from: Point,
  to: Point,
  stroke: Stroke,
): void {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  if (length < 2 * cell + 8) return;
  const side = (to.x > from.x ? -1 : 1) / length;
  const bow = Math.min(0.1 * Math.abs(to.x - from.x), 30);
  const pointAt = (progress: number): Point => {
    const { x, y } = between(from, to, progress);
    const aside = side * (cell * 0.3 + 4 * progress * (1 - progress) * bow);
    return { x: x + cell / 2 + (to.y - from.y) * aside, y: y + cell / 2 - (to.x - from.x) * aside };
  };
  // A tiny slot would be hidden under the ends.
  const clear = cell < 10 ? (cell * 0.62 + 2) / length : 0;
  const points = Array.from({ length: 25 }, (_, at) => pointAt(clear + (at / 24) * (1 - 2 * clear)));
  const [before, tip] = [points[23]!, points[24]!];
  const heading = Math.atan2(tip.y - before.y, tip.x - before.x);
  const barb = (turn: number): Point => ({
    x: tip.x - 7 * Math.cos(heading + turn),
    y: tip.y - 7 * Math.sin(heading + turn),
  });
  if (cell < 10) painter.line(points, { colour: theme.background, width: stroke.width + 3, opacity: 0.85 });
  painter.line(points, stroke);
  painter.line([barb(0.5), tip, barb(-0.5)], { ...stroke, dashed: false });
  const { x, y } = points[0]!;
  if (cell >= 10) painter.fill(x - 2.5, y - 2.5, 5, 5, 2.5, stroke.colour);
}

function paintConflict(painter: Painter, scene: Scene, marks: Marks, from: Point, to: Point): void {
  const { layout, theme, progress } = scene;
  const { phase, page, slot, moved } = marks;
  const done = phase === Phase.Whole || phase === Phase.UpdateMetadata;
  const highlight = { colour: theme.text, width: layout.cell < 10 ? 1 : 2 };
  const at = (corner: Point, offset: number): Point => slotCorner(layout, corner, offset);

  if (phase === Phase.FindPage || phase === Phase.Remap) {
    paintFrame(painter, layout, to, {
      colour: phase === Phase.Remap ? traceColour(page, theme) : theme.good,
      width: 2,
    });
    for (const offset of moved) paintVacated(painter, scene, at(to, offset), page);
  }
  if (!done && phase !== Phase.Detect) paintVacated(painter, scene, at(to, slot), page);
  if (done && !layout.overview) for (const offset of moved) paintVacated(painter, scene, at(from, offset), page);

  // Among hundreds of tiny slots, the owner's colour would be lost.
  const tiny = layout.cell < 10 || layout.overview;
  if (tiny && phase === Phase.Whole && !layout.overview) {
    paintFrame(painter, layout, from, { colour: theme.conflict, width: 1.5 });
    paintFrame(painter, layout, to, { colour: theme.text, width: 1.5 });
  }

  const arriving = done ? [...moved, slot] : phase === Phase.Copy ? moved : [];
  const flying = slotsInFlight(scene).length > 0;
  for (const offset of arriving) {
    const place = flying ? between(at(from, offset), at(to, offset), progress) : at(to, offset);
    if (flying && !layout.overview) paintSlot(painter, scene, page, place);
    if (offset === slot || layout.cell >= 10) paintRing(painter, layout, place, highlight);
    else painter.outline(place.x - 0.5, place.y - 0.5, layout.cell + 1, layout.cell + 1, 0, highlight);
  }
  paintRing(painter, layout, at(from, slot), { colour: theme.conflict, width: 2 });

  // Only tinted, since it ends on a slot of the owner's full colour.
  const tinted = blend(ownerColour(page), theme.text, 0.7);
  const trail = tiny
    ? { colour: theme.text, width: 1 }
    : { colour: tinted, width: 1.5, opacity: moved.length > 5 ? 0.55 : 0.85 };
  if (isCopying(marks) && moved.length <= MOST_TRAILS && !tiny) {
    for (const offset of moved) paintTrail(painter, scene, at(from, offset), at(to, offset), trail);
  }
  if (phase === Phase.Whole || phase === Phase.Remap || (tiny && phase === Phase.Copy)) {
    paintTrail(painter, scene, at(from, slot), at(to, slot), { ...trail, dashed: !tiny });
  }
  paintWarning(painter, scene, at(from, slot));

  for (const candidate of scene.pages) {
    for (const offset of clashesOn(candidate, marks) ?? []) {
      if (candidate.id !== marks.from) paintCross(painter, scene, at(candidate.corner, offset));
    }
  }
}

export function paintMarks(painter: Painter, scene: Scene): void {
  const { marks, fromCorner, toCorner, layout, theme } = scene;
  if (!marks || !fromCorner) return;
  const at = slotCorner(layout, fromCorner, marks.slot);
  if (marks.outcome === 'conflict') paintConflict(painter, scene, marks, fromCorner, toCorner ?? fromCorner);
  else if (marks.outcome === 'freed') paintVacated(painter, scene, at, marks.page);
  else if (marks.outcome === 'miss' || marks.outcome === 'failed') paintCross(painter, scene, at);
  else paintRing(painter, layout, at, { colour: theme.text, width: layout.cell < 10 ? 1.5 : 2 });
}
