// Reading files: against a plain Node script, and at ten times the size.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { projectRoot } from '../../main/engine/locations.ts';
import { seeded, type Random } from '../../main/formats/script/workloads.ts';
import {
  figure,
  medians,
  MILLION_STEPS,
  table,
  target,
  TARGET_HEADER,
  timed,
  writeWorkload,
  type Row,
  type Tables,
} from './measure.ts';

const PLAIN_SCRIPT = `const slots = new Map();
for (const line of require('fs').readFileSync(process.argv[2], 'utf8').split('\\n')) {
  const [command, page, slot, value] = line.split(' ');
  if (command === 'alloc') slots.set(page * 512 + +slot, +value);
}
console.log(slots.size);`;
const REPORT_PEAK = `process.on('exit', () => require('fs').writeSync(1, ' ' + process.resourceUsage().maxRSS));`;

const FORMATS: Record<string, [header: (lines: number) => string, line: (random: Random) => string]> = {
  script: [() => 'pages 2048', (random) => `alloc ${random(2048)} ${random(512)} 1`],
  matrix: [
    (lines) => `%%MatrixMarket matrix coordinate real general\n1024 1024 ${lines}`,
    (random) => `${1 + random(1024)} ${1 + random(1024)} 1.5`,
  ],
  'gzipped trace': [() => '==1== Lackey', (random) => ` S ${(0x4000000 + 8 * random(1 << 20)).toString(16)},8`],
  table: [() => 'page,slot,value', (random) => `${random(2048)},${random(512)},1`],
};

export async function benchFiles(folder: string): Promise<Tables> {
  const [plain, peak] = [join(folder, 'plain.cjs'), join(folder, 'peak.cjs')];
  writeFileSync(plain, PLAIN_SCRIPT);
  writeFileSync(peak, REPORT_PEAK);
  const node =
    (...args: string[]) =>
    async (): Promise<{ ms: number; kib: number }> => {
      let printed = '';
      const { ms } = await timed(
        () =>
          (printed = execFileSync(process.execPath, ['--require', peak, ...args], { encoding: 'utf8', stdio: 'pipe' })),
      );
      return { ms, kib: Number(printed.split(' ').at(-1)) };
    };
  const slotscope = (...args: string[]): ReturnType<typeof node> =>
    node(join(projectRoot, 'build/slotscope.mjs'), 'run', '--json', ...args);

  const million = writeWorkload(folder, MILLION_STEPS);
  const [baseline, ...ours] = await medians(5, [
    node(plain, million),
    slotscope(million),
    slotscope(million, '--policy', 'first-fit'),
  ]);
  const rows: Row[] = ['fresh', 'first-fit'].map((policy, at) =>
    target(
      `\`run --json\` on a million steps under ${policy}, against plain Node`,
      1.5,
      ours[at]!.ms / baseline!.ms,
      ' ×',
      `${figure(ours[at]!.ms)} ms`,
    ),
  );
  for (const [name, [header, line]] of Object.entries(FORMATS)) {
    const paths = [300_000, 3_000_000].map((lines) => {
      const random = seeded(1);
      const text = [header(lines), ...Array.from({ length: lines }, () => line(random))].join('\n');
      const path = join(folder, `input-${lines}`);
      writeFileSync(path, name.startsWith('gzipped') ? gzipSync(text, { level: 1 }) : text);
      return path;
    });
    const [small, large] = await medians(
      3,
      paths.map((path) => slotscope(path)),
    );
    rows.push(target(`Ten times the ${name}: time`, 12, large!.ms / small!.ms, ' ×', `${figure(large!.ms)} ms`));
    rows.push(
      target(
        `Ten times the ${name}: peak memory`,
        12,
        large!.kib / small!.kib,
        ' ×',
        `${figure(large!.kib / 1024)} MiB`,
      ),
    );
  }
  return { files: table(TARGET_HEADER, rows) };
}
