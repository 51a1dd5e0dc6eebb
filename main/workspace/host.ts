import type { View } from '../../common/view.ts';

export type FileKind = 'slots' | 'svg' | 'png' | 'csv';

/** What the workspace needs from the desktop. Every path that it uses comes from here, never from the window. */
export interface Host {
  chooseFileToOpen(): Promise<string | null>;
  chooseFileToSave(suggestion: string, kind: FileKind): Promise<string | null>;
  askAboutUnsaved(name: string): Promise<'save' | 'discard' | 'cancel'>;
  /** Whether to save over a file that something else has changed. */
  askAboutReplacing(name: string): Promise<boolean>;
  show(view: View): void;
}
