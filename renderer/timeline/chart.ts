// Draws the whole run: physical pages against the lower bound, with its events beneath.
import type { Point, Size } from '../../common/layout.ts';
import type { Theme } from '../../common/palette.ts';
import type { Painter, Stroke } from '../../common/picture/painter.ts';
import { TimelineFlag, type RunView } from '../../common/view.ts';
import { grouped } from '../../common/wording.ts';

/** To the right of the plot, for the names of the curves. */
export const LABELS_WIDTH = 118;
/** Below it, for conflicts. */
export const EVENTS_HEIGHT = 20;
const TOP = 10;
const LABEL_HEIGHT = 13;

interface Curve {
  label: string;
  values: Uint16Array;
  known: number;
  stroke: Stroke;
}

function curvesOf(runs: RunView[], theme: Theme): Curve[] {
  const { lowerBound, known } = runs[0]!.timeline;
  return [
    { label: 'lower bound', values: lowerBound, known, stroke: { colour: theme.muted, width: 1.25, dashed: true } },
    ...runs
      .map(({ policy, timeline }, at) => ({
        label: runs.length > 1 ? policy : 'physical pages',
        values: timeline.physicalPages,
        known: timeline.known,
        stroke: {
          colour: at === 0 ? theme.accent : theme.good,
          width: at === 0 ? 1.5 : 5,
          opacity: at === 0 ? 1 : 0.4,
        },
        // The thin curve goes on top, so that both show where they agree.
      }))
      .reverse(),
  ];
}

/** A step's figure holds from that step on, so the curve rises where the playhead then stands. */
function staircase({ values, known }: Curve, xOf: (bucket: number) => number, yOf: (pages: number) => number): Point[] {
  const points = [{ x: 0, y: yOf(1) }];
  for (let bucket = 0; bucket < known; bucket++) {
    const [x, y, before] = [xOf(bucket), yOf(values[bucket]!), points.at(-1)!.y];
    if (y !== before || bucket === known - 1) points.push({ x, y: before }, { x, y });
  }
  return points;
}

function drawEvents(
  painter: Painter,
  flags: Uint8Array,
  xOf: (bucket: number) => number,
  floor: number,
  theme: Theme,
): void {
  const crowded = flags.filter((flag) => flag & TimelineFlag.conflict).length > xOf(flags.length - 1) / 10;
  const y = floor + EVENTS_HEIGHT / 2;
  const edge = { colour: theme.background, width: 0.5 };
  flags.forEach((flag, bucket) => {
    if (!(flag & TimelineFlag.conflict)) return;
    const x = xOf(bucket);
    if (crowded) painter.fill(Math.round(x) - 1, y - 2, 2, 5, 0, theme.conflict);
    else
      painter.polygon(
        [
          { x, y: y - 5 },
          { x: x + 5, y: y + 4 },
          { x: x - 5, y: y + 4 },
        ],
        theme.conflict,
        edge,
      );
  });
  flags.forEach((flag, bucket) => {
    const x = xOf(bucket);
    if (flag & TimelineFlag.breakpoint) painter.fill(x - 3.5, floor - 3.5, 7, 7, 3.5, theme.bad);
    if (flag & TimelineFlag.failed)
      painter.polygon(
        [
          { x, y: y - 6 },
          { x: x + 6, y },
          { x, y: y + 6 },
          { x: x - 6, y },
        ],
        theme.bad,
        edge,
      );
  });
}

export function drawChart(painter: Painter, runs: RunView[], { width, height }: Size, theme: Theme): void {
  const curves = curvesOf(runs, theme);
  const flags = runs[0]!.timeline.flags.map((flag, bucket) => flag | (runs[1]?.timeline.flags[bucket] ?? 0));
  const [right, floor] = [width - LABELS_WIDTH, height - EVENTS_HEIGHT];
  const most = Math.max(2, ...curves.map(({ values }) => Math.max(...values)));
  const xOf = (bucket: number): number => ((bucket + 1) / flags.length) * right;
  const yOf = (pages: number): number => floor - (pages / most) * (floor - TOP);
  painter.line(
    [
      { x: 0, y: floor + 0.5 },
      { x: right, y: floor + 0.5 },
    ],
    { colour: theme.line, width: 1 },
  );
  painter.text(grouped(most), 10, TOP, { size: 10, colour: theme.muted });

  const ends = curves.map((curve) => {
    const points = staircase(curve, xOf, yOf);
    painter.line(points, curve.stroke);
    return { curve, y: points.at(-1)!.y };
  });
  // From the bottom up, each label at its curve's end unless the one below is in the way.
  ends.sort((a, b) => b.y - a.y);
  let below = floor + LABEL_HEIGHT - 6;
  ends.forEach(({ curve, y }, at) => {
    const highest = 6 + (ends.length - 1 - at) * LABEL_HEIGHT;
    below = Math.max(highest, Math.min(y, below - LABEL_HEIGHT));
    painter.text(curve.label, right + 24, below, { size: 11, colour: curve.stroke.colour });
  });
  drawEvents(painter, flags, xOf, floor, theme);
}
