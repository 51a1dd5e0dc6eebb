// Reading files: against plain Node scripts, and at ten times the size.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DialectName } from '../../common/reading.ts';
import { projectRoot } from '../../main/engine/locations.ts';
import type { Random } from '../../main/formats/script/workloads.ts';
import {
  figure,
  meanTarget,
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

function addressAmong(pages: number, random: Random): number {
  return 0x10000000 + 8 * random(512 * pages);
}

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
      line: (random, at) => ` ${at % 2 === 0 ? 'L' : 'S'} ${addressAmong(pages, random).toString(16)},8`,
    },
    table: { header: () => 'page,slot,value', line: (random) => `${random(pages)},${random(512)},1` },
  };
}

/** One access in each other dialect, and which of its words is the address. */
const DIALECT_LINES: Record<
  Exclude<DialectName, 'lackey'>,
  [spell: (address: number, at: number) => string, word: number]
> = {
  din: [(address, at) => `${at % 2} ${address.toString(16)}`, 1],
  'din-extended': [(address, at) => `${'rw'[at % 2]} ${address.toString(16)} 8`, 1],
  pin: [(address, at) => `0x7f85d3b852d3: ${'RW'[at % 2]} 0x${address.toString(16)}`, 2],
  hash: [(address, at) => `# ${at % 2} ${address.toString(16)} 2`, 2],
  process: [(address, at) => `${1 + ((address >> 12) % 3)} ${'RW'[at % 2]} 0x${address.toString(16)}`, 2],
  dramsim: [(address, at) => `0x${address.toString(16)} ${at % 2 === 0 ? 'READ' : 'WRITE'} ${at}`, 0],
  'load-store': [(address, at) => `${'ls'[at % 2]} 0x${address.toString(16)} 6`, 1],
  cache: [(address, at) => `${'RW'[at % 2]} 0x${address.toString(16)}`, 1],
  paging: [(address, at) => `${address.toString(16)} ${'RW'[at % 2]}`, 0],
  address: [(address) => String(address), 0],
};

function plainTrace(word: number, base: number): string {
  return `const slot = Math.floor(parseInt(words[${word}], ${base}) / 8);
    if (!slots.has(slot)) slots.set(slot, 1);`;
}

/** What a plain script does with each line, split into its words. */
const PLAIN = {
  script: `const [command, page, slot, value] = words;
    if (command === 'alloc') slots.set(page * 512 + +slot, +(value ?? 0));
    else if (command === 'get') slots.get(page * 512 + +slot);`,
  matrix: `if (words.length === 3) slots.set((words[0] - 1) * 4096 + (words[1] - 1), +words[2]);`,
  trace: `const slot = Math.floor(parseInt(words[2], 16) / 8);
    if (words[1] === 'S' || !slots.has(slot)) slots.set(slot, 1);`,
  table: `slots.set(words[0] * 512 + +words[1], +words[2]);`,
};

class Commands {
  private readonly peak: string;

  constructor(readonly folder: string) {
    writeFileSync((this.peak = join(folder, 'peak.cjs')), REPORT_PEAK);
  }

  slotscope(path: string): () => Promise<Cost> {
    return this.node(join(projectRoot, 'build/slotscope.mjs'), 'run', '--json', '--policy', 'first-fit', path);
  }

  plain(path: string, perLine: string, separator: string): () => Promise<Cost> {
    const script = join(this.folder, 'plain.cjs');
    writeFileSync(
      script,
      `const slots = new Map();
      for (const line of require('fs').readFileSync(process.argv[2], 'utf8').split('\\n')) {
        const words = line.split('${separator}');
        ${perLine}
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
  const { pages } = MILLION_STEPS;
  const formats = formatsOn(pages);
  const compare = async (path: string, perLine: string, separator = ' '): Promise<{ ratio: number; ms: number }> => {
    const [plain, ours] = await medians(5, [commands.plain(path, perLine, separator), commands.slotscope(path)]);
    return { ratio: ours!.ms / plain!.ms, ms: ours!.ms };
  };
  const cases = {
    'A script of allocations': await compare(writeWorkload(commands.folder, MILLION_STEPS), PLAIN.script),
    'A script of `get` and `alloc` in turn': await compare(commands.input(formats.script, MILLION), PLAIN.script),
    'A matrix': await compare(commands.input(formats.matrix, MILLION), PLAIN.matrix),
    'A table': await compare(commands.input(formats.table, MILLION), PLAIN.table, ','),
    'A lackey trace': await compare(commands.input(formats.trace, MILLION), PLAIN.trace),
  };
  const dialects = [];
  for (const [name, [spell, word]] of Object.entries(DIALECT_LINES)) {
    const path = commands.input(
      { header: () => '', line: (random, at) => spell(addressAmong(pages, random), at) },
      MILLION,
    );
    dialects.push({ name, ...(await compare(path, plainTrace(word, name === 'address' ? 10 : 16))) });
  }
  return [
    ...Object.entries(cases).map(([what, { ratio, ms }]) => target(what, 1, ratio, ' ×', `${figure(ms)} ms`)),
    meanTarget(`The ${dialects.length} other dialects of trace`, 1, dialects),
  ];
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
