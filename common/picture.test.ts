import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ACTIONS, MENUS } from './actions.ts';
import { fitLayout, gridCorner, overviewLayout, pagesBetween, slotCorner, slotWithin } from './layout.ts';
import { SLOT_COUNTS } from './model.ts';
import { ownerColour } from './palette.ts';

test('every slot lies within the width, is found where it is drawn, and is fetched when in view', () => {
  const space = fc.record({ width: fc.integer({ min: 240, max: 3000 }), height: fc.integer({ min: 200, max: 2000 }) });
  const property = fc.property(
    fc.constantFrom(...SLOT_COUNTS),
    fc.integer({ min: 1, max: 32768 }),
    space,
    fc.nat(),
    (slots, count, size, pick) => {
      const layout = fitLayout(slots, count, size);
      const [index, slot] = [pick % count, pick % slots];
      const corner = slotCorner(layout, gridCorner(layout, index), slot);
      expect(corner.x + layout.cell).toBeLessThanOrEqual(size.width);
      expect(slotWithin(layout, gridCorner(layout, index), corner)).toBe(slot);
      const { first, count: shown } = pagesBetween(layout, corner.y, corner.y + 1);
      expect(index >= first && index < first + shown).toBe(true);
    },
  );
  fc.assert(property, { seed: 1 });
});

test('the overview shows 32768 pages at once in the smallest window', () => {
  expect(overviewLayout(512, 32768, { width: 490, height: 330 }).contentHeight).toBeLessThanOrEqual(330);
});

test('the first 200 virtual pages all differ in colour', () => {
  expect(new Set(Array.from({ length: 200 }, (_, page) => ownerColour(page))).size).toBe(200);
});

test('every action is in a menu, and no key has two actions', () => {
  expect(Object.values(MENUS).flat(2).sort()).toEqual(Object.keys(ACTIONS).sort());
  const keys = Object.values(ACTIONS).flatMap((action) => action.keys);
  expect(new Set(keys).size).toBe(keys.length);
});
