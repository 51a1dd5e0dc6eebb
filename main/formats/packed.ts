// Files whose content is out of Slotscope's reach, and the pipes that bring it out.
import { shellWord } from '../../common/wording.ts';
import { latin1, startsWithBytes } from '../host/chunks.ts';
import { Fault } from './fault.ts';
import { HOW_TO_RECORD } from './foreign.ts';

/** What the file holds could not be seen, so it may well be what the user wants. */
export class PackedFault extends Fault {}

/** The `commands` write the content to standard output. */
export function throughPipe(commands: string[]): string {
  return `Open it through a pipe (${[...commands, 'slotscope run -'].join(' | ')})`;
}

export const STANDARD_INPUT = 'standard input';

/** As a command would be given it. */
export function fileWord(name: string): string {
  if (name === STANDARD_INPUT) return 'FILE';
  return /^\w[\w./-]*$|^[./][\w./-]+$/.test(name) ? name : shellWord(name.replace(/^-/, './-'));
}

/** Each is also the name of its tool. */
function compressionOf(head: Uint8Array): 'xz' | 'bzip2' | 'zstd' | null {
  if (startsWithBytes(head, 0xfd, 0x37, 0x7a, 0x58, 0x5a, 0)) return 'xz';
  if (/^BZh[1-9](?:1AY&SY|.rE8P\x90)/.test(latin1(head.subarray(0, 10)))) return 'bzip2';
  // pzstd starts with a frame that is to be skipped.
  return startsWithBytes(head, 0x28, 0xb5, 0x2f, 0xfd) || startsWithBytes(head, 0x50, 0x2a, 0x4d, 0x18) ? 'zstd' : null;
}

/** `pipeTo` gives the commands that bring the file to the one that decompresses it. */
export function refuseCompressed(head: Uint8Array, pipeTo: (command: string) => string[]): void {
  const tool = compressionOf(head);
  if (tool === null) return;
  const heaptrack = tool === 'zstd' ? `, unless it is a heap profile, as heaptrack's files are. ${HOW_TO_RECORD}` : '';
  throw new PackedFault(
    `this is compressed with ${tool}, which Slotscope does not unpack`,
    `${throughPipe(pipeTo(`${tool} -dc`))}${heaptrack}`,
  );
}
