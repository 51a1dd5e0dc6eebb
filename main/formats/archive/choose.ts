// Chooses what to open in an archive, in one pass: the file that was named, the one named like the archive, or the only
// one that can be run.
import { listed, printable, quoted } from '../../../common/wording.ts';
import type { Machine } from '../../host/machine.ts';
import { FORMATS } from '../detect.ts';
import { Fault, MembersFault } from '../fault.ts';
import { ForeignFault } from '../foreign.ts';
import { InputError } from '../input-error.ts';
import { readWithAdvice } from '../text/advised.ts';
import { decode, unwrap } from '../text/decode.ts';
import { Declined, type Loaded, type TextOptions } from '../text/read-text.ts';
import { ArchiveFault, type Member } from './members.ts';

type Result = Loaded | InputError;

/** Without its folders and extensions. */
function stemOf(path: string): string {
  return path
    .replace(/^.*[\\/]/, '')
    .replace(/(?:\.(?:tar|tgz|zip|gz))+$/i, '')
    .replace(/\.[a-z]+$/i, '')
    .toLowerCase();
}

/** `wanted` says whether a file that can be run is to be read whole. */
async function examine(
  machine: Machine,
  name: string,
  { path, bytes }: Member,
  options: TextOptions,
  wanted: boolean,
): Promise<{ kind: string | null; result?: Result }> {
  const found: { kind: string | null } = { kind: null };
  const proceed = (kind: string | null): boolean => {
    found.kind = kind;
    return wanted && (kind !== null || options.member !== undefined);
  };
  const shown = `${name}/${path.replace(/^\.\//, '')}`;
  try {
    const decoded = decode(await unwrap(machine, bytes));
    const loaded = await readWithAdvice(
      shown,
      { ...decoded, compressed: true },
      { ...options, ...options.recall?.(path), proceed },
    );
    const summary = `${printable(path)}: ${loaded.program.summary}`;
    return {
      kind: found.kind,
      result: {
        ...loaded,
        program: { ...loaded.program, name, summary, reading: { ...loaded.program.reading, member: path } },
      },
    };
  } catch (error) {
    if (error instanceof Declined) return { kind: found.kind };
    const fault = error instanceof InputError ? error.fault : error;
    if (!(fault instanceof Fault) || fault instanceof ArchiveFault) throw fault;
    const layout = error instanceof InputError ? error.context.layout : undefined;
    const result = new InputError(shown, fault, error instanceof InputError ? error.line : null, {
      layout,
      member: path,
    });
    return { kind: found.kind ?? (layout ? 'columns of numbers' : null), result };
  }
}

export async function readArchive(
  machine: Machine,
  name: string,
  members: AsyncIterable<Member>,
  options: TextOptions,
): Promise<Loaded> {
  const candidates: { path: string; kind: string; named: boolean }[] = [];
  const others: string[] = [];
  let chosen: Result | undefined;
  /** Why the file that is named like the archive cannot be run, if it is the only thing to say. */
  let refusal: Result | undefined;
  let foreign: InputError | undefined;
  for await (const member of members) {
    await options.pacer.tick(options.fractionRead());
    const { path } = member;
    if (options.member !== undefined) {
      if (path === options.member || path === `./${options.member}`)
        chosen = (await examine(machine, name, member, options, true)).result;
      else others.push(path);
      continue;
    }
    const named = stemOf(path) === stemOf(name);
    const wanted = named ? !candidates.some((each) => each.named) : candidates.length === 0;
    const { kind, result } = await examine(machine, name, member, options, wanted);
    if (kind === null) {
      others.push(path);
      if (named) refusal = result;
      if (result instanceof InputError && result.fault instanceof ForeignFault) foreign ??= result;
      continue;
    }
    candidates.push({ path, kind, named });
    if (wanted) chosen = result;
  }
  if (candidates.length > 1 && candidates.filter(({ named }) => named).length !== 1)
    throw new MembersFault(candidates.map(({ path, kind }) => ({ path, kind })));
  chosen ??= refusal ?? foreign;
  if (chosen instanceof InputError) throw chosen;
  const passedOver = refusal instanceof InputError && !candidates.some(({ named }) => named) ? refusal : null;
  if (chosen && passedOver) return { ...chosen, notices: [...chosen.notices, `Passed over ${passedOver.message}`] };
  if (chosen) return chosen;
  if (others.some((path) => /^(?:xl\/|content\.xml$)/.test(path)))
    throw new Fault('this is a workbook, not a text file', 'Open it in a spreadsheet, and save the sheet as CSV');
  const held = others.length === 0 ? 'it is empty' : `it holds ${listed(others.map(printable), 10)}`;
  if (options.member !== undefined)
    throw new Fault(`there is no ${quoted(options.member)} in this archive: ${held}`, 'Name one of its files in full');
  const kinds = FORMATS.map(({ kind }) => kind);
  throw new Fault(
    `there is no ${listed(kinds, Infinity, 'or')} in this archive: ${held}`,
    'Check that it is the right archive',
  );
}
