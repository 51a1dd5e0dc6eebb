// The commands that write a file: render, convert and generate.
import { stat } from 'node:fs/promises';
import { extname } from 'node:path';
import type { Diagram } from '../../common/diagram.ts';
import type { Workload } from '../../common/model.ts';
import { DARK, LIGHT } from '../../common/palette.ts';
import { printable } from '../../common/wording.ts';
import { withRun } from '../debugger/run.ts';
import { csvLines } from '../export/csv.ts';
import { figureOf } from '../export/figure.ts';
import { svgOf } from '../export/svg.ts';
import type { Program } from '../formats/program.ts';
import { workloadLines } from '../formats/script/workloads.ts';
import { scriptLines } from '../formats/script/write.ts';
import { inChunks } from '../host/chunks.ts';
import { SaveError } from '../host/file-errors.ts';
import { node } from '../node/machine.ts';
import { writeAtomically } from '../node/write-file.ts';
import { advance } from './figures.ts';
import { load, type FileOptions } from './input.ts';
import { Exit, print } from './output.ts';
import type { InputOptions } from './run-command.ts';

export interface OutputOptions {
  output?: string;
}

export interface RenderOptions extends InputOptions, OutputOptions {
  dark?: boolean;
  patterns?: boolean;
  hex?: boolean;
  view?: Diagram;
}

export async function write(lines: Iterable<string>, { output = '-' }: OutputOptions): Promise<number> {
  await (output === '-' ? print(lines) : writeAtomically(output, inChunks(lines)));
  return Exit.success;
}

export async function checkDistinct(input: string, { output = '-' }: OutputOptions): Promise<void> {
  if (input === '-' || output === '-') return;
  const [from, to] = await Promise.all([input, output].map((path) => stat(path, { bigint: true }).catch(() => null)));
  if (from?.isFile() && from.dev === to?.dev && from.ino === to.ino) {
    throw new SaveError(`${output}: this is the file that is being read, which would be lost. Choose another name.`);
  }
}

export function checkView({ name, origins }: Program, { view }: RenderOptions): void {
  if (view === 'source' && !origins)
    throw new SaveError(
      `${printable(name)}: only a matrix or a trace has a source to draw. Use --view mapping or --view physical.`,
    );
}

export async function renderCommand(file: string, options: RenderOptions): Promise<number> {
  const { output = '-' } = options;
  const kind = output === '-' ? '.svg' : extname(output).toLowerCase();
  if (!['.svg', '.csv', '.html'].includes(kind)) {
    throw new SaveError(
      `${output}: render writes SVG, CSV or a web page. End the name with .svg, .csv or .html; the window exports PNG.`,
    );
  }
  await checkDistinct(file, options);
  // Loaded only now, to keep every other command quick to start.
  if (kind === '.html') return (await import('./page-command.ts')).renderPage(file, output, options);
  const program = await load(file, options);
  checkView(program, options);
  return withRun(node, program, options, async (run) => {
    await advance(run, options.steps ?? Infinity);
    if (kind === '.csv') return write(csvLines(run, run.step), options);
    const { dark, patterns = false, hex = false, view = 'physical' } = options;
    return write([svgOf([await figureOf(run, view)], { theme: dark ? DARK : LIGHT, patterns, hex })], options);
  });
}

export async function convertCommand(file: string, options: OutputOptions & FileOptions): Promise<number> {
  await checkDistinct(file, options);
  return write(scriptLines(await load(file, options)), options);
}

export function generateCommand(
  kind: Workload['kind'],
  options: Omit<Workload, 'kind'> & OutputOptions,
): Promise<number> {
  return write(workloadLines({ ...options, kind }), options);
}
