import type { Layout, Point } from '../layout.ts';
import { inkOn, ownerColour } from '../palette.ts';
import { cornerRadius, type Painter, type Scene } from './painter.ts';

/** Polylines in a unit square, as x, y pairs. They keep to the edges, and leave the middle to the number. */
// prettier-ignore
const PATTERNS = [
  [[0.1, 0.84, 0.9, 0.84]],
  [[0.16, 0.1, 0.16, 0.9]],
  [[0.08, 0.42, 0.42, 0.08], [0.58, 0.92, 0.92, 0.58]],
  [[0.1, 0.16, 0.9, 0.16], [0.1, 0.84, 0.9, 0.84]],
  [[0.58, 0.08, 0.92, 0.42], [0.08, 0.58, 0.42, 0.92]],
  [[0.16, 0.1, 0.16, 0.9], [0.84, 0.1, 0.84, 0.9]],
  [[0.1, 0.3, 0.5, 0.1, 0.9, 0.3]],
  [[0.15, 0.15, 0.85, 0.15, 0.85, 0.85, 0.15, 0.85, 0.15, 0.15]],
];

export function patternOf(owner: number): number[][] {
  return PATTERNS[owner % PATTERNS.length]!;
}

export function paintPattern(painter: Painter, owner: number, { x, y }: Point, size: number, colour: string): void {
  for (const numbers of patternOf(owner)) {
    const points = numbers.flatMap((across, at) =>
      at % 2 ? [] : [{ x: x + across * size, y: y + numbers[at + 1]! * size }],
    );
    painter.line(points, { colour, width: Math.max(1, size / 14), opacity: 0.75 });
  }
}

export function showsOffsets({ cell }: Layout): boolean {
  return cell >= 48;
}

/** Small, and in a corner, so that it is not taken for the owner. */
export function paintOffset(painter: Painter, { cell }: Layout, slot: number, at: Point, colour: string): void {
  const size = cell < 64 ? 9 : 11;
  painter.text(String(slot), at.x + size * 0.6, at.y + size * 1.05, { size, colour });
}

/** A used slot: its owner's colour, and its owner's number if there is room. */
export function paintSlot(painter: Painter, scene: Scene, owner: number, at: Point, colour = ownerColour(owner)): void {
  const { cell } = scene.layout;
  painter.fill(at.x, at.y, cell, cell, cornerRadius(scene.layout), colour);
  if (cell < 6) return;
  const label = String(owner);
  const size = Math.floor(
    Math.min(Math.max(cell * 0.4, Math.min(12, cell * 0.75)), (cell - 2) / (label.length * 0.64)),
  );
  const numbered = size >= 8;
  // In a small slot, a pattern would only hide the number.
  if (scene.patterns && (!numbered || cell >= 24)) paintPattern(painter, owner, at, cell, inkOn(colour));
  if (numbered)
    painter.text(label, at.x + cell / 2, at.y + cell / 2, { size, colour: inkOn(colour), bold: true, align: 'middle' });
}
