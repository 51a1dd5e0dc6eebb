// What every part of the benchmark shares.
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MAX_SLOTS, type Workload } from '../../common/model.ts';
import { seeded, workloadLines, type Random } from '../../main/formats/script/workloads.ts';

export type Row = (string | number)[];
/** Markdown tables, by their names in docs/performance.md. */
export type Tables = Record<string, string>;
export type Place = [page: number, slot: number];

const LINES_AT_ONCE = 50_000;

export function quantile(values: number[], fraction: number): number {
  return [...values].sort((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * fraction))]!;
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);
}

/** The median of each figure. The contenders take turns, so that a slow spell of the machine falls on all alike. */
export async function medians<Figures extends Record<string, number>>(
  rounds: number,
  contenders: (() => Figures | Promise<Figures>)[],
): Promise<Figures[]> {
  const samples = contenders.map((): Figures[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [at, run] of contenders.entries()) samples[at]!.push(await run());
  return samples.map(
    (runs) =>
      Object.fromEntries(
        Object.keys(runs[0]!).map((key) => [
          key,
          quantile(
            runs.map((run) => run[key]!),
            0.5,
          ),
        ]),
      ) as Figures,
  );
}

export async function timed(work: () => unknown): Promise<{ ms: number }> {
  const start = performance.now();
  await work();
  return { ms: performance.now() - start };
}

export function figure(value: number): string {
  return value >= 100 || Number.isInteger(value)
    ? Math.round(value).toLocaleString('en')
    : value.toPrecision(value >= 1 ? 3 : 2);
}

export function table(header: string[], rows: Row[]): string {
  const line = (cells: Row): string =>
    `| ${cells.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

export const TARGET_HEADER = ['', 'target', 'measured', 'met'];

export function verdict(met: boolean): string {
  return met ? 'yes' : '**no**';
}

export function target(what: string, most: number, measured: number, unit: string, detail = ''): Row {
  return [what, `≤ ${most}${unit}`, `${figure(measured)}${unit}${detail && ` (${detail})`}`, verdict(measured <= most)];
}

/** The 95th percentile is judged. */
export function framesTarget(what: string, most: number, times: number[], frame: number): Row {
  const [median, judged, worst] = [0.5, 0.95, 1].map((fraction) => quantile(times, fraction) / frame);
  return target(what, most, judged!, ' frames', `median ${figure(median!)}, worst ${figure(worst!)}`);
}

/** Distinct random slots for each page, in one shuffled order. */
export function randomPlaces(pages: number, slotsEach: number): Place[] {
  const random = seeded(1);
  const places = Array.from({ length: pages }, (_, page) => {
    const slots = new Set<number>();
    while (slots.size < slotsEach) slots.add(random(MAX_SLOTS));
    return [...slots].map((slot): Place => [page, slot]);
  }).flat();
  for (let left = places.length; left > 1; left--) {
    const other = random(left);
    [places[left - 1], places[other]] = [places[other]!, places[left - 1]!];
  }
  return places;
}

/** A piece at a time, since ten million lines are too many for one string. */
export function writeLines(
  path: string,
  header: string,
  count: number,
  line: (random: Random, at: number) => string,
): string {
  const random = seeded(1);
  writeFileSync(path, `${header}\n`);
  for (let start = 0; start < count; start += LINES_AT_ONCE) {
    const lines = Array.from({ length: Math.min(LINES_AT_ONCE, count - start) }, (_, at) => line(random, start + at));
    appendFileSync(path, `${lines.join('\n')}\n`);
  }
  return path;
}

export function writeWorkload(folder: string, workload: Omit<Workload, 'seed'>): string {
  const path = join(folder, `${workload.kind}-${workload.steps}.slots`);
  writeFileSync(path, [...workloadLines({ ...workload, seed: 1 })].join('\n'));
  return path;
}

export const MILLION_STEPS = { kind: 'uniform', pages: 32768, slots: MAX_SLOTS, steps: 1_000_000 } as const;

/** The geometric mean of several cases is judged, and the worst is named. */
export function meanTarget(what: string, most: number, cases: { name: string; ratio: number }[]): Row {
  const mean = geometricMean(cases.map(({ ratio }) => ratio));
  const worst = cases.reduce((a, b) => (b.ratio > a.ratio ? b : a));
  return target(what, most, mean, ' ×', `worst ${figure(worst.ratio)}, at ${worst.name}`);
}
