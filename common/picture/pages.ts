// Paints physical pages.
import { slotCorner, type Point } from '../layout.ts';
import { OCCUPIED, Phase } from '../model.ts';
import { blend, heatColour, inkOn, ownerColour } from '../palette.ts';
import { slotsInFlight, verdictOn } from './marks.ts';
import type { Painter, PlacedPage, Scene } from './painter.ts';
import { paintOffset, paintSlot, showsOffsets } from './slot.ts';

/** Where a virtual page's slots are drawn instead of on their own grid, while a compaction is animated. */
export type Detour = (owner: number, corner: Point) => Point;

function colourOf(owner: number, { lit, marks, theme }: Scene): string {
  const colour = ownerColour(owner);
  if (lit !== null) return owner === lit ? colour : blend(colour, theme.emptySlot, 0.75);
  const bystander = marks && marks.phase !== Phase.Whole && owner !== marks.page && owner !== marks.blocker;
  return bystander ? blend(colour, theme.emptySlot, 0.4) : colour;
}

function paintHeader(painter: Painter, scene: Scene, page: PlacedPage, tags: Uint16Array): void {
  const { layout, theme } = scene;
  const large = layout.header > 20;
  const size = large ? 13 : 11;
  const y = page.corner.y - (large ? 14 : 11);
  const right = page.corner.x + (layout.columns - 1) * layout.pitch + layout.cell;
  const name = `P${page.id}`;
  painter.text(name, page.corner.x, y, { size, colour: theme.text, bold: true });
  let x = page.corner.x + name.length * size * 0.66 + 7;

  const verdict = verdictOn(page, scene);
  const usage = `${page.used} of ${layout.slots}`;
  const usageWidth = usage.length * size * 0.55;
  if (verdict) {
    if (right - x > 44)
      painter.text(verdict.text, right, y, { size, colour: verdict.colour, bold: true, align: 'end' });
    return;
  }
  if (x + usageWidth > right) return;
  painter.text(usage, x, y, { size: size - 1, colour: theme.muted });
  x += usageWidth + 6;
  if (!large) return;

  const owners = [...new Set(tags)].filter((tag) => tag !== 0).sort((a, b) => b - a);
  if (owners.length * 13 <= right - x) {
    owners.forEach((tag, at) => {
      painter.fill(right - 10 - at * 13, y - 5, 10, 10, 3, ownerColour(tag - OCCUPIED));
    });
  } else if (right - x > 66) {
    painter.text(`${owners.length} sharing`, right, y, { size: size - 1, colour: theme.muted, align: 'end' });
  }
}

export function paintGrids(painter: Painter, scene: Scene, detour?: Detour): void {
  const { layout, theme, pages } = scene;
  const flying = new Set(slotsInFlight(scene));
  const isLanded = ({ id, tags }: PlacedPage, slot: number): boolean =>
    Boolean(tags?.[slot]) && !(id === scene.marks?.to && flying.has(slot));
  const plain = layout.cell < 10 && !scene.patterns && !detour;
  for (const page of pages) {
    const { corner, tags } = page;
    const colourAt = (slot: number): string | undefined =>
      isLanded(page, slot) ? colourOf(tags![slot]! - OCCUPIED, scene) : undefined;
    if (plain) painter.plainGrid(corner, layout, theme, colourAt);
    else painter.emptyGrid(corner, layout, theme.emptySlot);
    if (tags && layout.header > 0) paintHeader(painter, scene, page, tags);
  }
  // After every grid, since a slot on a detour may pass over any of them.
  for (const page of plain ? [] : pages) {
    page.tags?.forEach((tag, slot) => {
      if (!isLanded(page, slot)) return;
      const owner = tag - OCCUPIED;
      const corner = detour ? detour(owner, page.corner) : page.corner;
      paintSlot(painter, scene, owner, slotCorner(layout, corner, slot), colourOf(owner, scene));
    });
  }
  for (const page of showsOffsets(layout) && !detour ? pages : []) {
    page.tags?.forEach((tag, slot) => {
      const ink = isLanded(page, slot) ? inkOn(colourOf(tag - OCCUPIED, scene)) : theme.muted;
      paintOffset(painter, layout, slot, slotCorner(layout, page.corner, slot), ink);
    });
  }
}

/** One tile a page, shaded by how full it is, under a key. */
function paintOverview(painter: Painter, { layout, theme, pages }: Scene): void {
  const shades = Array.from({ length: layout.slots + 1 }, (_, used) => heatColour(used, layout.slots, theme));
  for (const { corner, used } of pages) painter.fill(corner.x, corner.y, layout.cell, layout.cell, 0, shades[used]!);
  for (const { id, corner, used } of layout.cell >= 30 ? pages : []) {
    const middle = layout.cell / 2;
    painter.text(`P${id}`, corner.x + middle, corner.y + middle, {
      size: 10,
      colour: inkOn(shades[used]!),
      align: 'middle',
    });
  }
  const first = pages[0]?.corner;
  if (!first) return;
  const y = first.y - 16;
  const type = { size: 11, colour: theme.muted };
  painter.text('Slots used', first.x, y, type);
  for (let used = 1, x = first.x + 64; used <= layout.slots; used *= 2) {
    painter.fill(x, y - 5, 10, 10, 2, shades[used]!);
    painter.text(String(used), x + 13, y, type);
    x += 20 + 7 * String(used).length;
  }
}

export function paintPages(painter: Painter, scene: Scene, detour?: Detour): void {
  if (scene.layout.overview) paintOverview(painter, scene);
  else paintGrids(painter, scene, detour);
}
