// The callers that a recording's comments name. They are only ever shown: no file that they name is opened.
import type { Caller } from '../../../common/caller.ts';

/** A file has an extension, a folder or brackets, so that "# see 3:4" names none. */
const CALLER =
  /^(?:line \d+, from )?([^:]{0,300}?(?::[\\/][^:]{0,300}?)?(?:\.[a-z]\w*|[\\/][\w-]+|\])):(\d{1,9})(?::? (.*)|:?)$/i;

export class Callers {
  /** Each once. */
  private readonly all: Caller[] = [];
  private readonly byComment = new Map<string, number>();
  /** By line of the script. */
  private readonly indexes: number[] = [];

  /** `comment` is without its "#". False if it names no caller. */
  note(comment: string, line: number): boolean {
    let index = this.byComment.get(comment);
    if (index === undefined) {
      const [, file, number, text = ''] = CALLER.exec(comment) ?? [];
      if (file === undefined) return false;
      this.byComment.set(comment, (index = this.all.push({ file, line: Number(number), text }) - 1));
    }
    this.indexes[line] = index;
    return true;
  }

  onLine(line: number): Caller | undefined {
    return this.all[this.indexes[line] ?? -1];
  }
}
