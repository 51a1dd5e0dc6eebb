import type { Diagnostic } from '../../common/view.ts';
import type { Place } from '../debugger/navigation/navigation.ts';
import { sameContent, type AddedCommand, type Content } from './content.ts';
import type { Source } from './document-file.ts';

/** A document at one moment, for those who only read it. */
export interface DocumentState {
  source: Source;
  content: Content;
  /** The version that the session runs. Null if none has been free of errors. */
  running: Content | null;
  saved: Content | null;
  dirty: boolean;
  /** Its file has gone. */
  lost: boolean;
  diagnostics: Diagnostic[];
  textVersion: number;
  undone: readonly AddedCommand[];
  /** Of the breakpoints. */
  lines: number[];
  conditions: readonly string[];
  place: Place;
}

/** The text that is on show, if the script has been changed since into one that cannot run. */
export function lastRunOf({ running, content }: DocumentState): string | null {
  return running?.kind === 'script' && !sameContent(running, content) ? running.text : null;
}
