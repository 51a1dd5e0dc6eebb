import { expect, test } from 'vitest';
import { layOutLesson } from './lesson-layout.ts';

test.each([
  [1180, 400, 8, 6, 4],
  [366, 300, 8, 6, 4],
  [366, 400, 8, 2, 2],
  [900, 300, 512, 4, 4],
])('in %i by %i, pages of %i slots, %i over %i, stay inside', (width, height, slots, virtual, physical) => {
  const layout = layOutLesson({ width, height }, { slots, virtual, physical });
  for (const row of [layout.virtual, layout.physical])
    for (const { x, y } of row.corners)
      expect(Math.min(x, y, width - x - row.width, height - y - row.height)).toBeGreaterThan(-0.5);
});
