// Draws a small run's physical pages in a terminal.
import { columnsFor } from '../../common/layout.ts';
import { FREE } from '../../common/model.ts';
import { inkOn, ownerColour, toRgb } from '../../common/palette.ts';
import { readPages } from '../debugger/pictures/pages.ts';
import type { Run } from '../debugger/run/run.ts';

const LINE_WIDTH = 100;
const GAP = '   ';

export function isSmall({ pages, settings }: Run): boolean {
  return pages.ids.length <= 24 && pages.ids.length * settings.slots <= 1536;
}

function drawCell(owner: number, width: number, colour: boolean): string {
  if (owner === FREE) return `${'·'.padStart(width)} `;
  const text = `${String(owner).padStart(width)} `;
  if (!colour) return text;
  const background = ownerColour(owner);
  return `\x1b[48;2;${toRgb(background).join(';')};38;2;${toRgb(inkOn(background)).join(';')}m${text}\x1b[0m`;
}

export function textGrids(run: Run, colour: boolean): string[] {
  const { slots } = run.settings;
  const columns = columnsFor(slots);
  const { ids, used, owners } = readPages(run, 0, run.pages.ids.length, true);
  const digits = Math.max(2, String(Math.max(0, ...owners!)).length);
  const gridWidth = columns * (digits + 1);
  const width = Math.max(gridWidth, 12, `P${ids.at(-1)} ${slots} of ${slots}`.length - 1);
  const blocks = Array.from(ids, (id, at) => [
    `P${id} ${used[at]} of ${slots}`.padEnd(width),
    ...Array.from({ length: slots / columns }, (_, row) => {
      const start = at * slots + row * columns;
      const cells = Array.from(owners!.subarray(start, start + columns), (owner) => drawCell(owner, digits, colour));
      return cells.join('') + ' '.repeat(width - gridWidth);
    }),
  ]);
  const across = Math.max(1, Math.floor(LINE_WIDTH / (width + GAP.length)));
  const lines: string[] = [];
  for (let first = 0; first < blocks.length; first += across) {
    const band = blocks.slice(first, first + across);
    lines.push(
      '',
      ...band[0]!.map((_, row) =>
        band
          .map((block) => block[row])
          .join(GAP)
          .trimEnd(),
      ),
    );
  }
  return lines;
}

/** A table with a row for each physical page and a column for each slot. */
export function slotOwners(run: Run): string[][] {
  const offsets = Array.from({ length: run.settings.slots }, (_, slot) => slot);
  const { ids, owners } = readPages(run, 0, run.pages.ids.length, true);
  const spell = (owner: number): string => (owner === FREE ? ' .' : `V${owner}`);
  return [
    ['slot', ...offsets.map(String)],
    ...Array.from(ids, (id, at) => [`P${id}`, ...offsets.map((slot) => spell(owners![at * offsets.length + slot]!))]),
  ];
}
