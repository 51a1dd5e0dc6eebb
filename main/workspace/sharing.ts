// The open document as a link or a web page, and the way back from one.
import type { Showing } from '../../common/diagram.ts';
import { MOST_LINK_CHARACTERS } from '../../common/page.ts';
import { grouped } from '../../common/wording.ts';
import { bytesOf } from '../document/content.ts';
import { unfiled } from '../document/document-file.ts';
import { fingerprintAt } from '../document/file-jobs.ts';
import type { DocumentState } from '../document/state.ts';
import { InputError } from '../formats/input-error.ts';
import { readFile } from '../formats/read.ts';
import { readText } from '../formats/script/check.ts';
import { SaveError } from '../host/file-errors.ts';
import type { Host } from '../host/host.ts';
import type { Pacer } from '../host/pacer.ts';
import { MOST_SOURCE_BYTES, packMoment, pageWith, tooLargeForPage, type Moment } from '../share/moment.ts';
import { exportAs } from './exporting.ts';
import { fileToOpen, positionOf, scriptToOpen, withCommandsAgain, type Opened } from './opened.ts';
import type { Workspace } from './workspace.ts';

/** `converted` is true of an import that had to be written out as a script. */
type Packer = (pacer: Pacer, most?: number) => Promise<{ packed: string | null; converted: boolean }>;

/** An import's own text, which the Source view needs. Null if its file is too large, or no longer what was read. */
async function originalOf(host: Host, { content, source }: DocumentState, pacer: Pacer): Promise<Uint8Array[] | null> {
  const { path, name, onDisk } = source;
  if (content.kind === 'script' || path === null) return null;
  const { reading, partial } = content.base;
  const options = { ...reading, truncate: partial !== null, sourceLimit: MOST_SOURCE_BYTES, pacer };
  const loaded = await readFile(host, path, name, options).catch((error: unknown) => {
    if (error instanceof InputError) return null;
    throw error;
  });
  return loaded && onDisk === (await fingerprintAt(host, path)) ? loaded.source : null;
}

/** Of the document as it is once all that was asked before is done. */
function takeMoment({ document, host }: Workspace, showing: Showing): Promise<Packer> {
  return document.inspect(false, ({ setup }): Packer => {
    const { state } = document;
    const { content, source, place, lines, conditions } = state;
    return async (pacer, most) => {
      const original = await originalOf(host, state, pacer);
      const listed = original && content.kind === 'listed' ? content : undefined;
      const editable = content.kind === 'script';
      const moment = {
        ...place,
        ...showing,
        name: source.name,
        editable,
        policy: setup.choices.policy,
        rival: setup.rival,
        // A program that is written out as a script has other lines.
        breakpoints: editable || listed ? lines : [],
        conditions: [...conditions],
        reading: listed?.base.reading,
        truncated: Boolean(listed?.base.partial),
        commands: [...(listed?.commands ?? [])],
      };
      const packed = await packMoment(moment, original ?? bytesOf(content, false), pacer, most);
      return { packed, converted: !original && content.kind === 'listed' && content.base.origins !== undefined };
    };
  });
}

export function exportPage(workspace: Workspace, showing: Showing): Promise<unknown> {
  const { name } = workspace.document.state.source;
  const producer = takeMoment(workspace, showing).then((pack) => async (pacer: Pacer) => {
    const { packed, converted } = await pack(pacer);
    if (packed === null) throw tooLargeForPage(name);
    const remark = `It has the steps as a script, with no Source view, because ${name} has changed since it was read, or has more than 256 MiB of text.`;
    return { bytes: pageWith(await workspace.host.readWebPage(), packed), remark: converted ? remark : undefined };
  });
  return exportAs(workspace, 'html', producer);
}

/** The link's fragment. Null if it was stopped or refused. */
export async function takeLink(workspace: Workspace, showing: Showing): Promise<string | null> {
  const { exports, messages, document } = workspace;
  messages.clear('export');
  const pack = await takeMoment(workspace, showing);
  let link: string | null | undefined;
  await exports.run(async () => {
    link = await exports.transfer('Making a link', async (pacer) => (await pack(pacer, MOST_LINK_CHARACTERS)).packed);
    if (link !== null) return true;
    throw new SaveError(
      `${document.state.source.name} does not fit in a link, which holds ${grouped(MOST_LINK_CHARACTERS)} characters. Export it as a web page instead.`,
    );
  });
  return link ?? null;
}

/** The host has put the moment's program at `path`. */
export async function momentToOpen(host: Host, moment: Moment, path: string, pacer: Pacer): Promise<Opened> {
  const { name, diagram, hex } = moment;
  const position = { ...positionOf({ ...moment, backend: 'anonymous' }), showing: { diagram, hex } };
  if (moment.editable)
    return { ...(await scriptToOpen(unfiled(name), (await readText(host, path)).text, 'running', pacer)), ...position };
  const opened = await fileToOpen(host, path, { ...moment.reading, truncate: moment.truncated, pacer });
  if (opened.content.kind === 'script') return { ...opened, ...position, source: unfiled(name) };
  return { ...(await withCommandsAgain(opened, moment.commands, pacer)), ...position };
}
