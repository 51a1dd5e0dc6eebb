import { listed } from '../../common/wording.ts';
import type { Program } from '../formats/program.ts';
import { readFile, readStream } from '../formats/read.ts';
import { notify, withProgressLine } from './output.ts';

export function describeSkipped({ skipped }: Program): string[] {
  return skipped.length > 0 ? [`Skipped ${listed(skipped)}.`] : [];
}

/** Reads FILE, or standard input for "-". Unless a summary will say what was skipped, a notice does. */
export async function load(file: string, truncate: boolean | undefined, summarised = false): Promise<Program> {
  const { program, notices } = await withProgressLine('Reading', (report) => {
    const options = { truncate, pace: report };
    return file === '-' ? readStream('standard input', process.stdin, options) : readFile(file, file, options);
  });
  for (const notice of [...notices, ...(summarised ? [] : describeSkipped(program))]) notify(notice);
  if (program.partial !== null) notify(program.partial);
  return program;
}
