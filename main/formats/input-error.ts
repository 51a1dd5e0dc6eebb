import { printable } from '../../common/wording.ts';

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

/** Bad input, in words for the user. */
export class InputError extends Error {
  readonly line: number | null;
  readonly canTruncate: boolean;

  constructor(
    readonly file: string,
    readonly fault: Fault,
    currentLine: number | null,
    /** Whether it is in a plain script, which the user could mend. */
    readonly inScript = false,
  ) {
    const line = fault.line ?? currentLine;
    super(`${printable(file)}${line === null ? '' : `:${line}`}: ${fault.message}. ${fault.remedy}.`);
    this.line = line;
    this.canTruncate = fault instanceof LimitFault;
  }
}
