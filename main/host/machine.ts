// The seam below the readers and the debugger: all that they need of whatever they run on. Electron and the command
// line share main/node's; a test brings its own.
import type { Settings } from '../../common/model.ts';
import type { Engine } from '../engine/engine.ts';

export type Chunks = AsyncIterable<Uint8Array>;

export interface Clock {
  /** In milliseconds. */
  now(): number;
  /** Lets whatever is waiting have a turn. */
  pause(): Promise<void>;
  /** Returns a function that cancels it. A timer does not keep the process alive. */
  after(ms: number, action: () => void): () => void;
}

export interface FileStatus {
  size: number;
  /** Changes whenever the file does. Null for a pipe, a device or a folder. */
  fingerprint: string | null;
}

/** Failures carry a POSIX `code`, such as ENOENT. */
export interface Files {
  status(path: string): Promise<FileStatus>;
  /** The signal also ends a wait for a pipe that has nothing to give. `end` is not included. */
  read(path: string, options?: { signal?: AbortSignal; start?: number; end?: number }): Chunks;
  /** Whole or not at all. Resolves to the fingerprint of what was written. Throws SaveError, or what `chunks` throws. */
  write(path: string, chunks: Iterable<Uint8Array> | Chunks): Promise<string | null>;
  nameOf(path: string): string;
  /** The path of `name` in the same folder. */
  beside(path: string, name: string): string;
}

export interface Machine {
  clock: Clock;
  files: Files;
  /** Bad data fails with zlib's `code`: Z_BUF_ERROR if it is cut off. */
  gunzip(chunks: Chunks): Chunks;
  openEngine(settings: Settings, journal: boolean): Engine;
}
