// Paints physical pages.
import { sizeOfGrid, slotCorner, type Point } from '../layout.ts';
import { FREE, Phase } from '../model.ts';
import {
  blend,
  blendPacked,
  deepenerFor,
  heatColour,
  inkOn,
  ownerColour,
  packed,
  packedOwnerColour,
  type Packed,
} from '../palette.ts';
import { counted } from '../wording.ts';
import { paintMark, slotsInFlight, verdictOn } from './marks.ts';
import type { Painter, PlacedPage, Scene } from './painter.ts';
import { paintFreeOffset, paintSlot } from './slot.ts';

/** Where a virtual page's slots are drawn instead of on their own grid, while a compaction is animated. */
export type Detour = (owner: number, corner: Point) => Point;

/** How far an owner's colour fades towards a free slot's. */
function fadeOf(owner: number, { lit, marks }: Scene): number {
  if (lit !== null) return lit.has(owner) ? 0 : 0.75;
  return marks && marks.phase !== Phase.Whole && owner !== marks.page && owner !== marks.blocker ? 0.4 : 0;
}

export function colourOf(owner: number, scene: Scene): string {
  return blend(ownerColour(owner), scene.theme.emptySlot, fadeOf(owner, scene));
}

function paintHeader(painter: Painter, scene: Scene, page: PlacedPage): void {
  const { layout, theme } = scene;
  const large = layout.header > 20;
  const size = large ? 13 : 11;
  const y = page.corner.y - (large ? 14 : 11);
  const right = page.corner.x + sizeOfGrid(layout).width;
  const name = `P${page.id}`;
  painter.text(name, page.corner.x, y, { size, colour: theme.text, bold: true });
  const x = page.corner.x + name.length * size * 0.66 + 7;

  const verdict = verdictOn(page, scene);
  const verdictWidth =
    verdict && verdict.text.length * size * 0.58 <= right - x ? verdict.text.length * size * 0.58 + 6 : 0;
  if (verdict && verdictWidth > 0)
    painter.text(verdict.text, right, y, { size, colour: verdict.colour, bold: true, align: 'end' });
  const usage = [`${page.used} of ${layout.slots} used`, `${page.used} of ${layout.slots}`].find(
    (text) => x + text.length * size * 0.53 <= right - verdictWidth,
  );
  if (usage) painter.text(usage, x, y, { size: size - 1, colour: theme.muted });
}

function explainSlots(scene: Scene): void {
  const { pages, legend, theme } = scene;
  let [bright, dim, free] = [FREE, FREE, false];
  for (const { owners, used } of pages) {
    free ||= used < scene.layout.slots;
    for (const owner of owners ?? []) {
      if (owner === FREE || owner === bright || owner === dim) continue;
      if (fadeOf(owner, scene) > 0) dim = dim === FREE ? owner : dim;
      else if (bright === FREE) bright = owner;
      if (bright !== FREE && (dim !== FREE || (scene.lit === null && !scene.marks?.phase))) break;
    }
  }
  if (bright !== FREE) legend.set("used, in its owner's colour", { shape: 'square', colour: ownerColour(bright) });
  if (free) legend.set('free', { shape: 'square', colour: theme.emptySlot });
  if (dim !== FREE)
    legend.set(scene.lit ? 'not selected' : 'not involved', { shape: 'square', colour: colourOf(dim, scene) });
}

export function paintGrids(painter: Painter, scene: Scene, detour?: Detour): void {
  const { layout, theme, pages, arrivals } = scene;
  const flying = new Set(slotsInFlight(scene));
  const isLanded = ({ id, owners }: PlacedPage, slot: number): boolean =>
    owners![slot] !== FREE && !(id === scene.marks?.to && flying.has(slot));
  const plain = layout.cell < 10 && !scene.patterns && !detour;
  const [deepened, free] = [deepenerFor(theme), packed(theme.emptySlot)];
  const tinyColourOf = (owner: number): Packed => {
    const fade = fadeOf(owner, scene);
    return fade > 0 ? blendPacked(packedOwnerColour(owner), free, fade) : deepened(packedOwnerColour(owner));
  };
  explainSlots(scene);
  for (const page of pages) {
    const { corner, owners } = page;
    if (plain)
      painter.plainGrid(corner, layout, theme, (slot) => (isLanded(page, slot) ? tinyColourOf(owners![slot]!) : FREE));
    else painter.emptyGrid(corner, layout, theme.emptySlot);
    if (layout.header > 0) paintHeader(painter, scene, page);
  }
  // After every grid, since a slot on a detour may pass over any of them.
  for (const page of plain ? [] : pages) {
    page.owners?.forEach((owner, slot) => {
      if (!isLanded(page, slot)) return paintFreeOffset(painter, scene, slot, slotCorner(layout, page.corner, slot));
      const at = slotCorner(layout, detour ? detour(owner, page.corner) : page.corner, slot);
      paintSlot(
        painter,
        scene,
        { slot, owner, value: page.values?.[slot], namesOwner: true },
        at,
        colourOf(owner, scene),
      );
      if (arrivals.has(owner) && layout.cell >= 10)
        paintMark(painter, scene, 'moved by compaction', at, { colour: theme.text, width: 2 });
    });
  }
}

/** One tile a page, shaded by how full it is. */
function paintOverview(painter: Painter, { layout, theme, pages, legend }: Scene): void {
  const shades = Array.from({ length: layout.slots + 1 }, (_, used) => heatColour(used, layout.slots, theme));
  let [least, most] = [layout.slots, 0];
  for (const { corner, used } of pages) {
    painter.fill(corner.x, corner.y, layout.cell, layout.cell, 0, shades[used]!);
    [least, most] = [Math.min(least, used), Math.max(most, used)];
  }
  for (const { id, corner, used } of layout.cell >= 30 ? pages : []) {
    const middle = layout.cell / 2;
    painter.text(`P${id}`, corner.x + middle, corner.y + middle, {
      size: 10,
      colour: inkOn(shades[used]!),
      align: 'middle',
    });
  }
  if (pages.length === 0) return;
  for (const used of new Set([least, Math.round(Math.sqrt(Math.max(1, least) * most)), most]))
    legend.set(`${used === least ? 'a page with ' : ''}${counted(used, 'slot')} used`, {
      shape: 'square',
      colour: shades[used]!,
    });
}

export function paintPages(painter: Painter, scene: Scene, detour?: Detour): void {
  if (scene.layout.overview) paintOverview(painter, scene);
  else paintGrids(painter, scene, detour);
}
