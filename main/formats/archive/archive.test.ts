import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { node } from '../../node/machine.ts';
import { tarGzOf, zipOf } from '../../test/archives.ts';
import { scratch, spelled } from '../../test/helpers.ts';
import { InputError } from '../input-error.ts';
import { warningsOf, type Program } from '../program.ts';
import { readFile, readStream, type ReadOptions } from '../read.ts';
import { seeded } from '../script/workloads.ts';
import { limited, MAX_TEXT_BYTES } from '../text/decode.ts';

const MATRIX = '%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n';
const TRACE = 'r 0x10\nw 0x18\n';
const README = 'These files are from the course.\nRun them in 2 ways.\n';

describe.each([
  ['tar.gz', tarGzOf],
  ['zip', zipOf],
] as const)('a %s', (extension, pack) => {
  async function open(
    files: Record<string, string | Buffer>,
    options?: ReadOptions,
    damage = (bytes: Buffer) => bytes,
  ) {
    const folder = scratch();
    const name = `web.${extension}`;
    writeFileSync(join(folder, name), damage(await pack(files)));
    const { program, text } = await readFile(node, join(folder, name), name, options);
    expect([readdirSync(folder), text]).toEqual([[name], null]);
    return program;
  }

  test('gives the one file that can be run, from a file or a pipe', async () => {
    const files = { README, 'logo.png': Buffer.alloc(900), 'in/a.trace.gz': gzipSync(TRACE), 'z.txt': README };
    expect((await open(files)).summary).toBe('in/a.trace.gz: Cache trace, 2 data accesses, hex addresses');
    expect((await readStream(node, 'in', Readable.from([await pack(files)]))).program.length).toBe(2);
  });

  test('says why the one that is named like it was passed over for another', async () => {
    const packed = await pack({ 'web.txt': '# FromNodeId ToNodeId\n10 20\n11 21', 'a.trace': TRACE });
    const { program } = await readStream(node, `web.${extension}`, Readable.from([packed]));
    expect(warningsOf(program)).toEqual([expect.stringMatching(/web.txt was passed over: it is the edge list/)]);
  });

  test('gives the one that is named like it, wherever that is', async () => {
    const program = await open({
      'web/web_b.mtx': 'w 0x1 0xBEEF',
      'web/a.txt': TRACE,
      'web/web.mtx': MATRIX,
      'web/z.txt': TRACE,
    });
    expect([spelled(program), program.reading?.member]).toEqual([['alloc 0 1 3'], 'web/web.mtx']);
  });

  test('lists several, and gives the one that is chosen', async () => {
    const files = { 'a.mtx': MATRIX, README, 'b.trace': TRACE };
    await expect(open(files)).rejects.toThrow(
      '2 files that could be opened: a.mtx and b.trace. Choose one, as in --member "a.mtx"',
    );
    expect((await open(files, { member: 'b.trace' })).length).toBe(2);
    await expect(open(files, { member: 'c' })).rejects.toThrow(
      'there is no "c" in this archive: it holds a.mtx, README and b.trace',
    );
  });

  test('names the file and line of an error inside it, and says when nothing can be run', async () => {
    await expect(open({ 'a.mtx': `${MATRIX}2 2\n` })).rejects.toThrow(
      `web.${extension}/a.mtx:4: there are more entries`,
    );
    await expect(open({ README })).rejects.toThrow(
      'there is no matrix, heap log, trace, table or script in this archive: it holds README',
    );
    await expect(open({ README: 'Hello', 'other.rb': 'title\n 5 1 1 3 0\nRSA 3 3 4 0\n' })).rejects.toThrow(
      /other\.rb:1: this is a matrix in the Rutherford-Boeing/,
    );
    await expect(open({ README, 'sizes.txt': '1 2 4 8 16' })).rejects.toThrow('it holds README and sizes.txt');
    await expect(open({ 'xl/workbook.xml': '<x/>' })).rejects.toThrow('save the sheet as CSV');
  });

  test('is refused if it is cut off or damaged anywhere that matters', async () => {
    const random = seeded(5);
    const files = { 'a.trace': Array.from({ length: 3000 }, () => `r 0x${random(1 << 30).toString(16)}`).join('\n') };
    const whole = spelled(await open(files));
    let refused = 0;
    for (let round = 0; round < 40; round++) {
      const damage = (bytes: Buffer) => {
        const at = 600 + random(bytes.length - 600);
        return round % 2 ? bytes.subarray(0, at) : bytes.fill(bytes[at] ^ 0x10, at, at + 1);
      };
      const result = await open(files, {}, damage).catch((error: unknown) => error);
      if (result instanceof InputError) refused++;
      else expect(spelled(result as Program)).toEqual(whole);
    }
    expect(refused).toBeGreaterThan(35);
  });
});

test('a tar from before POSIX, which has no magic word, is known by its checksum', async () => {
  const tar = gunzipSync(await tarGzOf({ 'a.trace': TRACE }));
  tar.fill(0, 257, 512).fill(0, 156, 157).fill(' ', 148, 156);
  const sum = tar.subarray(0, 512).reduce((total, byte) => total + byte, 0);
  tar.write(`${sum.toString(8).padStart(6, '0')}\0`, 148);
  expect((await readStream(node, 'old', Readable.from([tar]))).program.summary).toMatch(/^a.trace: Cache trace/);
  tar[0]++;
  await expect(readStream(node, 'old', Readable.from([tar]))).rejects.toThrow('a binary file');
});

test('the limit on decompressed size holds across the files of an archive', async () => {
  const count = { bytes: MAX_TEXT_BYTES - 10 };
  const drain = async () => {
    for await (const chunk of limited(Readable.from([Buffer.alloc(6)]), count)) expect(chunk).toHaveLength(6);
  };
  await drain();
  await expect(drain()).rejects.toThrow('limit of 2 GiB');
});
