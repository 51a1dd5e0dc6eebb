// The whole seam: what the workspace needs besides a machine. Every path that it uses comes from here, never from the
// window.
import type { Experiment, KernelReport, LabResult } from '../../common/details.ts';
import type { View } from '../../common/view.ts';
import type { Engine } from '../engine/engine.ts';
import type { Machine } from './machine.ts';

export type FileKind = 'slots' | 'svg' | 'png' | 'csv' | 'html';

export interface Dialogs {
  chooseFileToOpen(): Promise<string | null>;
  /** It has already asked, if the file that it gives exists. */
  chooseFileToSave(suggestion: string, kind: FileKind): Promise<string | null>;
  askAboutUnsaved(name: string): Promise<'save' | 'discard' | 'cancel'>;
  /** Whether to write over a file that something else has changed, or that the user did not know was there. */
  askAboutReplacing(name: string, reason: 'changed' | 'exists'): Promise<boolean>;
}

/** Small texts that are kept between launches. */
export interface Store {
  /** Null if there is none. */
  read(name: string): string | null;
  /** Whole or not at all. Null removes it. */
  write(name: string, text: string | null): Promise<void>;
  /** Keeps a damaged text from being overwritten, and says where it now is. */
  setAside(name: string): string;
  /** Where the user would find it. */
  pathOf(name: string): string;
}

/** With LF endings. */
export interface Example {
  name: string;
  text: string;
}

export interface Host extends Machine {
  /** A browser has no kernel to ask, and cannot open a file again without the user. */
  kind: 'desktop' | 'browser';
  dialogs: Dialogs;
  store: Store;
  welcome(): Promise<Example>;
  lessons(): Promise<Example[]>;
  /** The whole app as one HTML file. Throws SaveError if there is none to be had. */
  readWebPage(): Promise<string>;
  readKernel(engine: Engine, physical: number): Promise<KernelReport | null>;
  experiments: Experiment[];
  runExperiment(name: string): Promise<LabResult | null>;
  setFullScreen(full: boolean): void;
  show(view: View): void;
}
