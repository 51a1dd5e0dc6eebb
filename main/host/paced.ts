import type { Pacer } from './pacer.ts';

const AT_ONCE = 4096;

/** Visits each index below `count`, pausing between slices of them. */
export async function forEachPaced(
  count: number,
  pacer: Pacer,
  visit: (index: number) => void,
  atOnce = AT_ONCE,
): Promise<void> {
  for (let start = 0; start < count; start += atOnce) {
    for (let index = start, end = Math.min(count, start + atOnce); index < end; index++) visit(index);
    await pacer.tick();
  }
}
