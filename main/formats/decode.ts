// From a file's bytes to UTF-8 or legacy text: gzip, byte-order marks, and files that are not text at all.
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { codeOf } from '../engine/errors.ts';
import { Fault } from './input-error.ts';

export type Chunks = AsyncIterable<Buffer>;

const MAX_TEXT_BYTES = 2 ** 31;
const HEAD_BYTES = 512;

/** The first bytes, and the whole stream again. */
async function peek(chunks: Chunks): Promise<[head: Buffer, all: Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < HEAD_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* again(): Chunks {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: (): AsyncIterator<Buffer> => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return [head.subarray(0, HEAD_BYTES), again()];
}

function startsWith(head: Buffer, hex: string): boolean {
  return head.toString('hex', 0, hex.length / 2) === hex;
}

async function* gunzipped(chunks: Chunks): Chunks {
  const gunzip = createGunzip({ chunkSize: 1 << 16 });
  // A failure anywhere in the pipeline destroys `gunzip`, and so surfaces below.
  pipeline(Readable.from(chunks), gunzip, () => undefined);
  try {
    yield* gunzip as Chunks;
  } catch (error) {
    const code = codeOf(error);
    if (!code?.startsWith('Z_')) throw error;
    throw new Fault(
      `the gzip data is ${code === 'Z_BUF_ERROR' ? 'cut off' : 'damaged'}`,
      'Fetch or compress the file again',
    );
  }
}

export function checkTextSize(bytes: number): void {
  if (bytes > MAX_TEXT_BYTES) throw new Fault('the text is longer than the limit of 2 GiB', 'Use a smaller input');
}

async function* limited(chunks: Chunks): Chunks {
  let bytes = 0;
  for await (const chunk of chunks) {
    checkTextSize((bytes += chunk.length));
    yield chunk;
  }
}

async function* fromUtf16(chunks: Chunks, encoding: string): Chunks {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}

function refuseBinary(head: Buffer): void {
  const binary = (kind: string, remedy: string): Fault => new Fault(`this is ${kind}, not a text file`, remedy, 1);
  if (head.toString('latin1', 257, 262) === 'ustar')
    throw binary('a binary tar archive', 'Unpack it and open the file inside');
  if (startsWith(head, '504b0304'))
    throw binary('a binary zip archive or workbook', 'Unpack it, or save the sheet as CSV');
  const controls = head.filter((byte) => byte < 7 || (byte > 13 && byte < 26)).length;
  if (!head.includes(0) && controls * 32 <= head.length) return;
  if (/^(?:[^\0]\0){4}|^(?:\0[^\0]){4}/.test(head.toString('latin1'))) {
    throw new Fault('this looks like UTF-16 without a byte-order mark', 'Save it as UTF-8', 1);
  }
  throw binary('a binary file', 'Open a script, a Matrix Market file, an address trace or a table, plain or gzipped');
}

export async function decode(source: Chunks): Promise<{ chunks: Chunks; compressed: boolean }> {
  let [head, chunks] = await peek(source);
  const compressed = startsWith(head, '1f8b');
  if (compressed) [head, chunks] = await peek(gunzipped(chunks));
  chunks = limited(chunks);
  if (startsWith(head, 'fffe0000') || startsWith(head, '0000feff')) {
    throw new Fault('this is UTF-32 text', 'Save it as UTF-8 or UTF-16', 1);
  }
  if (startsWith(head, 'fffe')) chunks = fromUtf16(chunks, 'utf-16le');
  else if (startsWith(head, 'feff')) chunks = fromUtf16(chunks, 'utf-16be');
  else refuseBinary(head);
  return { chunks, compressed };
}
