// `render` to a web page.
import { basename } from 'node:path';
import { printable } from '../../common/wording.ts';
import { settingsFor } from '../debugger/run.ts';
import { Pacer } from '../host/pacer.ts';
import { node } from '../node/machine.ts';
import { readWebPage } from '../node/web-page.ts';
import { writeAtomically } from '../node/write-file.ts';
import { MOST_SOURCE_BYTES, packMoment, pageWith, tooLargeForPage } from '../share/moment.ts';
import { checkView, type RenderOptions } from './file-commands.ts';
import { loadWhole } from './input.ts';
import { Exit, notify } from './output.ts';

export async function renderPage(file: string, output: string, options: RenderOptions): Promise<number> {
  const { program, text, source } = await loadWhole(file, { ...options, sourceLimit: MOST_SOURCE_BYTES });
  checkView(program, options);
  const moment = {
    name: basename(program.name),
    editable: text !== null,
    step: Math.min(options.steps ?? Infinity, program.length),
    phase: 0,
    policy: settingsFor(program, options).policy,
    diagram: options.view ?? 'physical',
    hex: options.hex,
    reading: program.reading,
    truncated: program.partial !== null,
  };
  const packed = source && (await packMoment(moment, source, new Pacer(node.clock)));
  if (packed === null) throw tooLargeForPage(printable(program.name));
  await writeAtomically(output, pageWith(await readWebPage(), packed));
  if (options.dark || options.patterns) notify("A web page follows its reader's own theme and patterns.");
  if (options.backend === 'aliased') notify('A web page runs on the anonymous backend, with the same pages.');
  return Exit.success;
}
