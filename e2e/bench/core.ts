// The C++ core against what a programmer would use instead, and TypeScript against the core.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BACKENDS, BANK_PAGES } from '../../common/model.ts';
import { Op } from '../../common/operations.ts';
import { POLICIES } from '../../common/policies.ts';
import { projectRoot } from '../../main/engine/locations.ts';
import { readFile } from '../../main/formats/read.ts';
import { node } from '../../main/node/machine.ts';
import { memoryChart } from './chart.ts';
import {
  figure,
  meanTarget,
  medians,
  randomPlaces,
  table,
  target,
  TARGET_HEADER,
  type Place,
  type Row,
  type Tables,
} from './measure.ts';

type Result = Record<'allocateNs' | 'readNs' | 'bytes' | 'pages' | 'compactNs' | 'compactedPages', number>;

const OURS = POLICIES.flatMap((policy, p) =>
  BACKENDS.map((backend, b) => [`${policy}, ${backend}`, `${p}${b}`] as const),
);
const CONTENDERS = [
  ['plain mmap array', 'array'],
  ['`std::unordered_map`', 'std'],
  ['`absl::flat_hash_map`', 'absl'],
  ...OURS,
] as const;
const FIRST_FIT = '10';
const CORPUS = {
  'mtx/jagmesh7.mtx': 27,
  'mtx/mhd1280b.mtx': 85,
  'mtx/bcsstk13.mtx': 326,
  'traces/lackey_sort.trace.gz': 41,
};
/** The counts of pages are 2^(4/3) apart, so each count of slots meets absl's table at three even points of a doubling. */
const SPREAD = { pages: [5161, 13_004, 32_768], slots: [6, 10, 15, 20] };
const DENSITIES = [2, 4, 8, 16, 32, 64, 128];
const MIB = 2 ** 20;

function native(...args: string[]): unknown {
  return JSON.parse(execFileSync(join(projectRoot, 'out/native-bench/native-bench'), args, { encoding: 'utf8' }));
}

let filesWritten = 0;

function writePlaces(folder: string, places: Place[]): string {
  const path = join(folder, `places-${filesWritten++}`);
  writeFileSync(path, Uint16Array.from(places.flat()));
  return path;
}

function runners(folder: string, places: Place[], names: string[]): (() => Result)[] {
  const path = writePlaces(folder, places);
  return names.map((name) => () => native(path, name) as Result);
}

function batchRunner(folder: string, places: Place[]): () => Result {
  const args = [join(projectRoot, 'out/tools/batch.cjs'), writePlaces(folder, places)];
  return () => JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as Result;
}

async function mainWorkload(folder: string): Promise<Tables> {
  const places = randomPlaces(BANK_PAGES, 16);
  const names = CONTENDERS.map(([, name]) => name);
  const all = await medians(5, [
    ...runners(folder, places, names),
    ...runners(folder, randomPlaces(3277, 16), [FIRST_FIT]),
    batchRunner(folder, places),
  ]);
  const [array, , , fresh, , ours] = all as [Result, Result, Result, Result, Result, Result];
  const [tenth, batch] = all.slice(-2) as [Result, Result];
  const search = native('search') as { portableNs: number; vectorNs: number };
  return {
    contenders: table(
      ['', 'allocate, ns', 'read, ns', 'memory, MiB'],
      CONTENDERS.map(([label], at) => [label, all[at]!.allocateNs, all[at]!.readNs, all[at]!.bytes / MIB]),
    ),
    core: table(TARGET_HEADER, [
      target('Read, against the plain array', 1.2, ours.readNs / array.readNs, ' ×'),
      target('Allocate, against the plain array', 0.5, ours.allocateNs / array.allocateNs, ' ×'),
      target('Memory, against the plain array', 0.15, ours.bytes / array.bytes, ' ×'),
      target('Time for ten times the pages', 20, (10 * ours.allocateNs) / tenth.allocateNs, ' ×'),
      target(
        'Compact, against allocating',
        5,
        ours.compactNs / ours.allocateNs,
        ' ×',
        `${figure(ours.pages)} pages to ${figure(ours.compactedPages)}`,
      ),
      target(
        'The same after fresh',
        5,
        fresh.compactNs / fresh.allocateNs,
        ' ×',
        `${figure(fresh.pages)} to ${figure(fresh.compactedPages)}`,
      ),
      target('A batch from TypeScript, against C++', 1.3, batch.allocateNs / ours.allocateNs, ' ×'),
      target('Vector search, against portable', 1, search.vectorNs / search.portableNs, ' ×'),
    ]),
  };
}

async function spread(folder: string): Promise<Tables> {
  const sizes: { name: string; ours: Result; absl: Result }[] = [];
  for (const slots of SPREAD.slots) {
    for (const pages of SPREAD.pages) {
      const [ours, absl] = await medians(5, runners(folder, randomPlaces(pages, slots), [FIRST_FIT, 'absl']));
      sizes.push({ name: `${figure(pages)} × ${slots}`, ours: ours!, absl: absl! });
    }
  }
  const against = (what: string, key: keyof Result, most: number): Row =>
    meanTarget(
      what,
      most,
      sizes.map(({ name, ours, absl }) => ({ name, ratio: ours[key] / absl[key] })),
    );
  return {
    spread: table(TARGET_HEADER, [
      against('Memory', 'bytes', 1),
      against('Allocate', 'allocateNs', 1),
      against('Read', 'readNs', 0.45),
    ]),
  };
}

async function corpus(folder: string, from: string): Promise<Tables> {
  const [rows, packed]: [Row[], Row[]] = [[], []];
  const columns: Result[][] = [];
  for (const [file, most] of Object.entries(CORPUS)) {
    const { program } = await readFile(node, join(from, file), file);
    const places = [...program.op.keys()]
      .filter((at) => program.op[at] === Op.Alloc)
      .map((at): Place => [program.page[at]!, program.slot[at]!]);
    const results = await medians(
      5,
      runners(
        folder,
        places,
        CONTENDERS.map(([, name]) => name),
      ),
    );
    columns.push(results);
    const { pages, compactedPages, compactNs } = results[CONTENDERS.findIndex(([, name]) => name === FIRST_FIT)]!;
    packed.push(
      target(file, most, compactedPages, '', `from ${pages}, in ${figure((compactNs * places.length) / 1e6)} ms`),
    );
  }
  CONTENDERS.forEach(([label], at) => {
    rows.push([
      label,
      ...columns.map((results) =>
        [results[at]!.allocateNs, results[at]!.readNs, results[at]!.bytes / MIB].map(figure).join(' / '),
      ),
    ]);
  });
  return {
    corpus: table(['', ...Object.keys(CORPUS).map((file) => /\/(\w+)/.exec(file)![1]!)], rows),
    compaction: table(TARGET_HEADER, packed),
  };
}

async function densities(folder: string): Promise<Tables> {
  const pages = 4096;
  const results: Result[][] = [];
  for (const slots of DENSITIES)
    results.push(await medians(3, runners(folder, randomPlaces(pages, slots), [FIRST_FIT, 'absl', 'array'])));
  const series = ['first-fit', 'absl', 'plain array'].map((label, at) => ({
    label,
    values: results.map((row) => row[at]!.bytes / MIB),
  }));
  return {
    density: table(
      [
        'slots a page',
        'physical pages',
        'memory against array',
        'against absl',
        'allocate against array',
        'against absl',
      ],
      results.map((row, at) => {
        const [ours, absl, array] = row as [Result, Result, Result];
        return [
          DENSITIES[at]!,
          ours.pages,
          ours.bytes / array.bytes,
          ours.bytes / absl.bytes,
          ours.allocateNs / array.allocateNs,
          ours.allocateNs / absl.allocateNs,
        ];
      }),
    ),
    'memory.svg': memoryChart(DENSITIES, series),
  };
}

export async function benchCore(folder: string): Promise<Tables> {
  const from = process.env.SLOTSCOPE_CORPUS;
  if (!from) console.error('The corpus was skipped: set SLOTSCOPE_CORPUS.');
  return {
    ...(await spread(folder)),
    ...(await mainWorkload(folder)),
    ...(from ? await corpus(folder, from) : {}),
    ...(await densities(folder)),
  };
}
