// The one way in: any supported file or stream becomes a Program.
import { createReadStream } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { counted, printable } from '../../common/wording.ts';
import { checkTextSize, decode, type Chunks } from './decode.ts';
import { chooseReader, MOST_SAMPLE_LINES, SAMPLE_LINES, type Line } from './detect.ts';
import { fileFault, isFileError } from './file-fault.ts';
import { Fault, InputError, LimitFault } from './input-error.ts';
import { LineSplitter } from './lines.ts';
import { StepList, type Program, type Reader } from './program.ts';
import { isComment } from './script-words.ts';
import { ScriptReader } from './script.ts';

/** A longer script is listed, not edited. */
export const MAX_EDITABLE_CHARACTERS = 512 * 1024;

export interface ReadOptions {
  /** Keep the steps that fit, when there are too many pages or steps. */
  truncate?: boolean;
  /** Also ends a wait for a pipe that has nothing to give. */
  signal?: AbortSignal;
  /** Awaited between chunks, with the fraction read, which is unknown for a pipe. It may throw to stop the reading. */
  pace?: (fraction: number | null) => unknown;
}

export interface Loaded {
  program: Program;
  /** With LF endings. Null unless this is a whole, uncompressed script that is small enough to edit. */
  text: string | null;
  crlf: boolean;
  notices: string[];
}

/** Holds the first lines back until they show which reader should have them. */
class Router {
  reader: Reader | undefined;
  line = 1;
  private readonly sample: Line[] = [];
  private significant = 0;

  constructor(private readonly steps: StepList) {}

  take(text: string, number: number): void {
    if (this.reader !== undefined) {
      this.line = number;
      this.reader.read(text, number);
      return;
    }
    this.sample.push({ text, number });
    if (!isComment(text.trim())) this.significant++;
    if (this.significant === SAMPLE_LINES || this.sample.length === MOST_SAMPLE_LINES) this.decided();
  }

  decided(): Reader {
    if (this.reader === undefined) {
      this.reader = chooseReader(this.sample, this.steps);
      for (const { text, number } of this.sample) this.take(text, number);
    }
    return this.reader;
  }
}

export async function readStream(
  name: string,
  source: Chunks,
  options: ReadOptions = {},
  fractionRead = (): number | null => null,
): Promise<Loaded> {
  const steps = new StepList(options.truncate);
  const router = new Router(steps);
  const splitter = new LineSplitter((text, line) => {
    router.take(text, line);
  });
  let text: string | null = null;
  const keep = (more: string): void => {
    text = text === null || text.length + more.length > MAX_EDITABLE_CHARACTERS ? null : text + more;
  };
  const keeping = (): boolean => text !== null;
  let partial: string | null = null;
  try {
    const { chunks, compressed } = await decode(source);
    if (!compressed) text = '';
    for await (const chunk of chunks) {
      await options.pace?.(fractionRead());
      keep(splitter.push(chunk));
      router.line = Math.max(1, splitter.line);
    }
    keep(splitter.end());
    router.decided().end?.();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    if (!(error instanceof LimitFault && options.truncate))
      throw new InputError(name, error, router.line, router.reader instanceof ScriptReader && keeping());
    partial = `Partial run: only the first ${counted(steps.length, 'step')}. At line ${router.line}, ${error.message}.`;
  }
  const reader = router.decided();
  const description = reader.describe();
  const isScript = reader instanceof ScriptReader;
  return {
    program: { name, partial, ...steps.finish(), ...description },
    text: isScript && partial === null ? text : null,
    crlf: splitter.sawCrlf,
    notices: [
      isScript &&
        splitter.sawLegacyBytes &&
        'Some text is not UTF-8. It was read as Windows-1252, and is saved as UTF-8.',
      steps.length === 0 && `There are no steps in ${printable(name)}.`,
    ].filter((notice) => notice !== false),
  };
}

/** Refuses a plain file that is too large without reading it. */
async function checkFileSize(path: string, size: number): Promise<void> {
  const file = await open(path);
  try {
    const { buffer } = await file.read(Buffer.alloc(2), 0, 2, 0);
    if (buffer.toString('hex') !== '1f8b') checkTextSize(size);
  } finally {
    await file.close();
  }
}

export async function readFile(path: string, name: string, options: ReadOptions = {}): Promise<Loaded> {
  try {
    const status = await stat(path);
    // A truncated run may well end before the limit on size is reached.
    if (status.isFile() && !options.truncate) await checkFileSize(path, status.size);
    const stream = createReadStream(path, { signal: options.signal });
    const fractionRead = (): number | null => (status.size > 0 ? stream.bytesRead / status.size : null);
    return await readStream(name, stream, options, fractionRead).finally(() => stream.destroy());
  } catch (error) {
    if (error instanceof Fault) throw new InputError(name, error, null);
    if (!isFileError(error)) throw error;
    throw new InputError(name, fileFault(error, 'read'), null);
  }
}
