import type { Diagnostic } from '../../common/view.ts';

let lastId = 0;

/** What is open. A script has text and can be edited; anything else has only its program. */
export class Document {
  readonly id = ++lastId;
  /** Null for an example, or for what has never been saved. */
  path: string | null = null;
  crlf = false;
  /** The fingerprint of the version on the disk that this one began from. */
  onDisk: string | null = null;
  textRevision = 0;
  diagnostics: Diagnostic[] = [];
  /** Null if the text is no longer on the disk in any form. */
  savedText: string | null;
  /** The steps that commands have added to a program without text. */
  readonly insertions: { at: number; count: number }[] = [];

  constructor(
    public name: string,
    public text: string | null,
  ) {
    this.savedText = text;
  }

  get dirty(): boolean {
    return this.text !== this.savedText || this.insertions.length > 0;
  }
}
