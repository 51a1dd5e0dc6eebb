// Reading files: against plain Node scripts, and at ten times the size.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from '../../main/engine/locations.ts';
import type { Random } from '../../main/formats/script/workloads.ts';
import {
  figure,
  medians,
  MILLION_STEPS,
  table,
  target,
  TARGET_HEADER,
  timed,
  writeLines,
  writeWorkload,
  type Row,
  type Tables,
} from './measure.ts';

interface Format {
  header: (lines: number) => string;
  line: (random: Random, at: number) => string;
}
type Cost = Record<'ms' | 'kib', number>;

const MILLION = 1_000_000;
const REPORT_PEAK = `process.on('exit', () => require('fs').writeSync(1, ' ' + process.resourceUsage().maxRSS));`;

/** Each touches the given count of virtual pages, at random. */
function formatsOn(pages: number): Record<'script' | 'matrix' | 'trace' | 'table', Format> {
  return {
    script: {
      header: () => `pages ${pages}`,
      line: (random, at) => `${at % 2 === 0 ? 'get' : 'alloc'} ${random(pages)} ${random(512)}`,
    },
    matrix: {
      header: (lines) => `%%MatrixMarket matrix coordinate real general\n${pages / 8} 4096 ${lines}`,
      line: (random) => `${1 + random(pages / 8)} ${1 + random(4096)} 1.5`,
    },
    trace: {
      header: () => '==1== Lackey',
      line: (random, at) => ` ${at % 2 === 0 ? 'L' : 'S'} ${(0x10000000 + 8 * random(512 * pages)).toString(16)},8`,
    },
    table: { header: () => 'page,slot,value', line: (random) => `${random(pages)},${random(512)},1` },
  };
}

/** What a plain script does with each line, split at its spaces. */
const PLAIN = {
  script: `const [command, page, slot, value] = words;
    if (command === 'alloc') slots.set(page * 512 + +slot, +(value ?? 0));
    else if (command === 'get') slots.get(page * 512 + +slot);`,
  matrix: `if (words.length === 3) slots.set((words[0] - 1) * 4096 + (words[1] - 1), +words[2]);`,
  trace: `const slot = Math.floor(parseInt(words[2], 16) / 8);
    if (words[1] === 'S' || !slots.has(slot)) slots.set(slot, 1);`,
};

class Commands {
  private readonly peak: string;

  constructor(readonly folder: string) {
    writeFileSync((this.peak = join(folder, 'peak.cjs')), REPORT_PEAK);
  }

  slotscope(path: string): () => Promise<Cost> {
    return this.node(join(projectRoot, 'build/slotscope.mjs'), 'run', '--json', '--policy', 'first-fit', path);
  }

  plain(format: keyof typeof PLAIN, path: string): () => Promise<Cost> {
    const script = join(this.folder, `${format}.cjs`);
    writeFileSync(
      script,
      `const slots = new Map();
      for (const line of require('fs').readFileSync(process.argv[2], 'utf8').split('\\n')) {
        const words = line.split(' ');
        ${PLAIN[format]}
      }
      console.log(slots.size);`,
    );
    return this.node(script, path);
  }

  input({ header, line }: Format, lines: number): string {
    return writeLines(join(this.folder, `input-${lines}`), header(lines), lines, line);
  }

  private node(...args: string[]): () => Promise<Cost> {
    const options = {
      encoding: 'utf8',
      stdio: 'pipe',
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    } as const;
    return async () => {
      let printed = '';
      const { ms } = await timed(
        () => (printed = execFileSync(process.execPath, ['--require', this.peak, ...args], options)),
      );
      return { ms, kib: Number(printed.split(' ').at(-1)) };
    };
  }
}

async function againstPlain(commands: Commands): Promise<Row[]> {
  const formats = formatsOn(MILLION_STEPS.pages);
  const cases = [
    ['A script of allocations', 'script', (): string => writeWorkload(commands.folder, MILLION_STEPS)],
    ['A script of `get` and `alloc` in turn', 'script', (): string => commands.input(formats.script, MILLION)],
    ['A matrix', 'matrix', (): string => commands.input(formats.matrix, MILLION)],
    ['A lackey trace', 'trace', (): string => commands.input(formats.trace, MILLION)],
  ] as const;
  const rows = [];
  for (const [what, format, write] of cases) {
    const path = write();
    const [plain, ours] = await medians(5, [commands.plain(format, path), commands.slotscope(path)]);
    rows.push(target(what, 1, ours!.ms / plain!.ms, ' ×', `${figure(ours!.ms)} ms`));
  }
  return rows;
}

/** What it costs to start, and to run a file of one line, is taken from both. */
async function growth(commands: Commands, what: string, [small, large]: [Format, number][]): Promise<Row[]> {
  const paths = [commands.input(small![0], 1), commands.input(...small!), commands.input(...large!)];
  const [start, less, more] = (await medians(
    3,
    paths.map((path) => commands.slotscope(path)),
  )) as [Cost, Cost, Cost];
  for (const path of paths) rmSync(path);
  const ratio = (key: keyof Cost): number => (more[key] - start[key]) / (less[key] - start[key]);
  return [
    target(`${what}: time`, 12, ratio('ms'), ' ×', `${figure(more.ms)} ms`),
    target(`${what}: peak memory`, 12, ratio('kib'), ' ×', `${figure(more.kib / 1024)} MiB`),
  ];
}

export async function benchFiles(folder: string): Promise<Tables> {
  const commands = new Commands(folder);
  const files = await againstPlain(commands);
  const rows = [];
  for (const [name, format] of Object.entries(formatsOn(2048)))
    rows.push(
      ...(await growth(commands, `1 to 10 million steps of a ${name}`, [
        [format, MILLION],
        [format, 10 * MILLION],
      ])),
    );
  const onPages = (pages: number): [Format, number] => [
    { header: () => `pages ${pages}`, line: (random) => `alloc ${random(pages)} ${random(512)} 1` },
    5 * pages,
  ];
  rows.push(
    ...(await growth(commands, '100,000 to 1,000,000 virtual pages', [onPages(MILLION / 10), onPages(MILLION)])),
  );
  return { files: table(TARGET_HEADER, files), growth: table(TARGET_HEADER, rows) };
}
