// The contract between the web page and its worker, which stands where the desktop app has its main process.
import type { View } from './view.ts';

/** What an exported page holds is between this and the end of the element. */
export const SHARED_START = '<script type="text/plain" id="shared">';

/** In the fragment. Browsers take more, but mail and chat programs cut long links. */
export const MOST_LINK_CHARACTERS = 32_000;

export type UnsavedAnswer = 'save' | 'discard' | 'cancel';

export interface Launch {
  wasm: Uint8Array<ArrayBuffer>;
  /** The store's texts, by name. */
  stored: Record<string, string>;
  /** From a link, or from inside the page. */
  shared: string | null;
  /** What is stored began as this shared moment, and takes its place. */
  resuming: boolean;
}

export interface WorkerSide {
  start(launch: Launch): Promise<void>;
  handle(name: unknown, args: unknown): Promise<unknown>;
  openFile(file: File): Promise<void>;
  openShared(shared: string): Promise<void>;
}

export interface PageSide {
  show(view: View): void;
  /** False if the browser would not keep it. Null removes it. */
  store(name: string, text: string | null): boolean;
  download(name: string, contents: Blob): void;
  chooseFile(): Promise<File | null>;
  askForName(suggestion: string): Promise<string | null>;
  askAboutUnsaved(name: string): Promise<UnsavedAnswer>;
  /** The page's own HTML. */
  readSelf(): string;
  setFullScreen(full: boolean): void;
}

/** Short, and the same only for the same moment: gzip ends with a checksum. */
export function identityOf(shared: string): string {
  return `${shared.length}${shared.slice(-16)}`;
}
