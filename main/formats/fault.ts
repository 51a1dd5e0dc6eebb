import type { Column } from '../../common/reading.ts';
import { listed, printable, shellWord } from '../../common/wording.ts';

/** What a reader throws. It does not know the file's name, and need not know the line. */
export class Fault extends Error {
  constructor(
    cause: string,
    readonly remedy: string,
    readonly line?: number,
  ) {
    super(cause);
  }
}

/** Too many pages or steps. The steps before it can still be run. */
export class LimitFault extends Fault {}

/** The file may be a trace that a description of its columns would make readable. */
export class LayoutFault extends Fault {
  /**
   * `readings` are the descriptions to try, and are otherwise guessed from the file's first lines. Those that work are
   * put after `remedy`, which may be empty.
   */
  constructor(
    cause: string,
    remedy: string,
    line?: number,
    readonly readings?: Column[][],
  ) {
    super(cause, remedy, line);
  }
}

/** The file is of a kind that is known, and is not read. */
export class ForeignFault extends Fault {}

/** An archive holds several files that could be opened. The one that is `suggested` was read to its end. */
export class MembersFault extends Fault {
  /** The suggested one first. */
  readonly members: { path: string; kind: string }[];

  constructor(members: MembersFault['members'], suggested: string | undefined) {
    const paths = members.map(({ path }) => printable(path));
    super(
      `this archive holds ${members.length} files that could be opened: ${listed(paths, 20)}`,
      suggested === undefined
        ? 'None opens as it is. Choose one with --member, to see what it needs'
        : `Choose one, as in --member ${shellWord(suggested)}`,
    );
    this.members = members.toSorted(
      (first, second) => Number(second.path === suggested) - Number(first.path === suggested),
    );
  }
}
