import type { Column } from '../../common/reading.ts';
import { listed, printable } from '../../common/wording.ts';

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

/** An archive holds several files that could be opened. */
export class MembersFault extends Fault {
  constructor(readonly members: { path: string; kind: string }[]) {
    const paths = members.map(({ path }) => printable(path));
    super(
      `this archive holds ${members.length} files that could be opened: ${listed(paths, 20)}`,
      `Choose one, as in --member "${paths[0]}"`,
    );
  }
}
