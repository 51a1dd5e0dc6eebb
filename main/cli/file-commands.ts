// The commands that write a file: render, convert and generate.
import { stat } from 'node:fs/promises';
import { extname } from 'node:path';
import type { Workload } from '../../common/model.ts';
import { DARK, LIGHT } from '../../common/palette.ts';
import { withRun } from '../debugger/run.ts';
import { csvLines } from '../export/csv.ts';
import { figureOf } from '../export/figure.ts';
import { svgOf } from '../export/svg.ts';
import { workloadLines } from '../formats/workloads.ts';
import { inChunks, SaveError, writeAtomically } from '../formats/write-file.ts';
import { scriptLines } from '../formats/write-script.ts';
import { advance } from './figures.ts';
import { load } from './input.ts';
import { Exit, print } from './output.ts';
import type { InputOptions } from './run-command.ts';

export interface OutputOptions {
  output?: string;
}

export interface RenderOptions extends InputOptions, OutputOptions {
  dark?: boolean;
  patterns?: boolean;
}

async function write(lines: Iterable<string>, { output = '-' }: OutputOptions): Promise<number> {
  await (output === '-' ? print(lines) : writeAtomically(output, inChunks(lines)));
  return Exit.success;
}

async function checkDistinct(input: string, { output = '-' }: OutputOptions): Promise<void> {
  if (input === '-' || output === '-') return;
  const [from, to] = await Promise.all([input, output].map((path) => stat(path, { bigint: true }).catch(() => null)));
  if (from?.isFile() && from.dev === to?.dev && from.ino === to.ino) {
    throw new SaveError(`${output}: this is the file that is being read, which would be lost. Choose another name.`);
  }
}

export async function renderCommand(file: string, options: RenderOptions): Promise<number> {
  const { output = '-' } = options;
  const kind = output === '-' ? '.svg' : extname(output).toLowerCase();
  if (kind !== '.svg' && kind !== '.csv') {
    throw new SaveError(`${output}: render writes SVG or CSV. End the name with .svg or .csv; the window exports PNG.`);
  }
  await checkDistinct(file, options);
  const program = await load(file, options.truncate);
  return withRun(program, options, async (run) => {
    await advance(run, options.steps ?? Infinity);
    if (kind === '.csv') return write(csvLines(run, run.step), options);
    return write([svgOf([figureOf(run)], options.dark ? DARK : LIGHT, options.patterns ?? false)], options);
  });
}

export async function convertCommand(file: string, options: OutputOptions & { truncate?: boolean }): Promise<number> {
  await checkDistinct(file, options);
  return write(scriptLines(await load(file, options.truncate)), options);
}

export function generateCommand(
  kind: Workload['kind'],
  options: Omit<Workload, 'kind'> & OutputOptions,
): Promise<number> {
  return write(workloadLines({ ...options, kind }), options);
}
