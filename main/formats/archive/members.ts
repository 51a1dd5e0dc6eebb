// The files of a tar or zip archive, one after another. Nothing is written to the disk. The libraries are loaded only
// when they are needed.
import { printable } from '../../../common/wording.ts';
import { messageOf } from '../../engine/errors.ts';
import { latin1, startsWithBytes } from '../../host/chunks.ts';
import { isFileError } from '../../host/file-errors.ts';
import type { Chunks } from '../../host/machine.ts';
import { Fault } from '../fault.ts';
import { limited } from '../text/decode.ts';

export interface Member {
  path: string;
  /** Must be used, if at all, before the next member is asked for. */
  bytes: Chunks;
}

/** A zip's directory is at its end. */
export interface RandomAccess {
  size: number;
  read(start: number, end: number): Chunks;
}

/** The oldest tars have nothing else to be known by. It counts its own field as blanks, and no text ends in a NUL. */
function hasTarChecksum(head: Uint8Array): boolean {
  const sum = head.subarray(0, 512).reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
  return head[511] === 0 && parseInt(latin1(head.subarray(148, 156)), 8) === sum;
}

export function archiveKind(head: Uint8Array): 'tar' | 'zip' | null {
  if (latin1(head.subarray(257, 262)) === 'ustar' || hasTarChecksum(head)) return 'tar';
  return startsWithBytes(head, 0x50, 0x4b, 3, 4) || startsWithBytes(head, 0x50, 0x4b, 5, 6) ? 'zip' : null;
}

/** The archive itself is at fault, and not a file in it. */
export class ArchiveFault extends Fault {}

/** A library's own errors are about the archive. Ours, and the system's, pass through it. */
function asFault(error: unknown): unknown {
  if (error instanceof Fault) return new ArchiveFault(error.message, error.remedy);
  if (isFileError(error) || (error instanceof Error && error.name === 'AbortError')) return error;
  if (/encrypt/i.test(messageOf(error)))
    return new ArchiveFault('the archive is encrypted', 'Unpack it, and open the file inside');
  if (/not supported|unsafe/i.test(messageOf(error)))
    return new ArchiveFault(
      `the archive is of a kind that Slotscope does not read (${printable(messageOf(error))})`,
      'Unpack it, and open the file inside',
    );
  return new ArchiveFault(
    `the archive is damaged or cut off (${printable(messageOf(error))})`,
    'Fetch it again, or unpack it and open the file inside',
  );
}

async function* itemsOf<Item>(stream: ReadableStream<Item>): AsyncGenerator<Item> {
  const reader = stream.getReader();
  try {
    for (let next; !(next = await reader.read()).done;) yield next.value;
  } catch (error) {
    throw asFault(error);
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

function streamOf(chunks: Chunks): ReadableStream<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller): Promise<void> {
      const next = await iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    async cancel(): Promise<void> {
      await iterator.return?.();
    },
  });
}

export async function* tarMembers(chunks: Chunks): AsyncGenerator<Member> {
  const { createTarDecoder } = await import('modern-tar');
  for await (const { header, body } of itemsOf(
    streamOf(limited(chunks)).pipeThrough(createTarDecoder({ strict: true })),
  )) {
    const bytes = itemsOf(body);
    if (header.type === 'file') yield { path: header.name, bytes };
    // What is left of it must be passed before the next can come.
    await (body.locked ? bytes.return(undefined) : body.cancel());
  }
}

async function whole(chunks: Chunks): Promise<Blob> {
  const parts: Uint8Array<ArrayBuffer>[] = [];
  for await (const chunk of limited(chunks)) parts.push(new Uint8Array(chunk));
  return new Blob(parts);
}

/** From a pipe, the compressed bytes are held in memory. */
export async function* zipMembers(chunks: Chunks, file: RandomAccess | undefined): AsyncGenerator<Member> {
  const { BlobReader, Reader, ZipReader } = await import('@zip.js/zip.js/lib/zip-core-native.js');
  class FileReader extends Reader<RandomAccess> {
    override size = file?.size ?? 0;
    override async readUint8Array(start: number, length: number): Promise<Uint8Array> {
      return new Uint8Array(await (await whole(file!.read(start, start + length))).arrayBuffer());
    }
  }
  const source = file ? new FileReader(file) : new BlobReader(await whole(chunks));
  const entries = await new ZipReader(source, { useWebWorkers: false, checkCrc32: true })
    .getEntries()
    .catch((error: unknown) => {
      throw asFault(error);
    });
  const count = { bytes: 0 };
  for (const entry of entries) {
    if (entry.directory) continue;
    async function* inflated(): Chunks {
      let fail: (error: unknown) => void = () => undefined;
      const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
        start: (controller): void => void (fail = (error): void => controller.error(error)),
      });
      if (!entry.directory) entry.getData(writable).catch((error: unknown) => fail(error));
      yield* limited(itemsOf(readable), count);
    }
    const bytes = inflated()[Symbol.asyncIterator]();
    yield { path: entry.filename, bytes: { [Symbol.asyncIterator]: () => bytes } };
    await bytes.return?.();
  }
}
