// Output that appears whole or not at all.
import { randomUUID } from 'node:crypto';
import { access, constants, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fileFault, isFileError, isOutOfSpace } from './file-fault.ts';

const CHUNK_CHARACTERS = 1 << 16;

export class SaveError extends Error {
  /** `refused` if the system ran out of something, rather than being given a bad name. */
  constructor(
    message: string,
    readonly refused = false,
  ) {
    super(message);
  }
}

/** Joins lines into pieces large enough to write efficiently. */
export function* inChunks(lines: Iterable<string>): Generator<Buffer> {
  let pending = '';
  for (const line of lines) {
    pending += `${line}\n`;
    if (pending.length < CHUNK_CHARACTERS) continue;
    yield Buffer.from(pending);
    pending = '';
  }
  yield Buffer.from(pending);
}

async function writeChunks(path: string, chunks: Iterable<Uint8Array>, finish?: { mode?: number }): Promise<void> {
  const file = await open(path, 'w');
  try {
    for (const chunk of chunks) await file.writeFile(chunk);
    if (finish?.mode !== undefined) await file.chmod(finish.mode);
    if (finish) await file.sync();
  } finally {
    await file.close();
  }
}

async function replace(path: string, chunks: Iterable<Uint8Array>): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A device or a pipe cannot be replaced.
  if (existing && !existing.isFile()) return writeChunks(path, chunks);
  // A link is followed, and a read-only file respected, as an ordinary write would.
  const target = existing ? await realpath(path) : path;
  if (existing) await access(target, constants.W_OK);
  const temporary = join(dirname(target), `.${randomUUID()}.tmp`);
  try {
    await writeChunks(temporary, chunks, { mode: existing?.mode });
    await rename(temporary, target);
  } finally {
    await rm(temporary, { force: true });
  }
}

/** Streams to a new file beside `path`, then renames it into place. Throws SaveError. */
export async function writeAtomically(path: string, chunks: Iterable<Uint8Array>): Promise<void> {
  try {
    await replace(path, chunks);
  } catch (error) {
    if (!isFileError(error)) throw error;
    const fault = fileFault(error, 'saved');
    throw new SaveError(`${basename(path)}: ${fault.message}. ${fault.remedy}.`, isOutOfSpace(error));
  }
}
