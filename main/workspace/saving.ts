// The open document and its file: saving it, and watching it.
import { basename, dirname, join } from 'node:path';
import { inChunks, writeAtomically } from '../formats/write-file.ts';
import { scriptLines } from '../formats/write-script.ts';
import type { Editing } from './editing.ts';
import { FileWatcher, fingerprint } from './file-watcher.ts';
import type { FileKind } from './host.ts';
import { changedOnDisk } from './reloading.ts';
import type { Workspace } from './workspace.ts';

const MOST_RECENT = 10;

export class Saving {
  private readonly watcher = new FileWatcher((path, exists) => {
    changedOnDisk(this.workspace, this.editing, path, exists).catch(this.workspace.fail);
  });

  constructor(
    private readonly workspace: Workspace,
    private readonly editing: Editing,
  ) {}

  track(path: string, known: string | null): void {
    this.workspace.document.onDisk = known;
    this.watcher.watch(path, known);
    const others = this.workspace.settings.recent.filter((recent) => recent !== path);
    this.workspace.updateSettings({ recent: [path, ...others].slice(0, MOST_RECENT) });
  }

  untrack(): void {
    this.watcher.stop();
  }

  /** True if there is nothing unsaved, or the user has saved it or chosen to lose it. */
  async settleUnsaved(): Promise<boolean> {
    const { document, host } = this.workspace;
    if (!document.dirty) return true;
    const answer = await host.askAboutUnsaved(document.name);
    return answer === 'save' ? this.save() : answer === 'discard';
  }

  /** An imported file is never overwritten with a script, unless the user names it. */
  async save(): Promise<boolean> {
    const { document, host } = this.workspace;
    if (document.path === null || document.text === null) return this.saveAs();
    const now = await fingerprint(document.path);
    if (now !== null && now !== document.onDisk && !(await host.askAboutReplacing(document.name))) return false;
    return document === this.workspace.document && this.saveText(document.path, document.text);
  }

  async saveAs(): Promise<boolean> {
    const path = await this.chooseFile('slots');
    if (path === null) return false;
    const { document, session } = this.workspace;
    if (document.text !== null) return this.saveText(path, document.text);
    const { program } = session.run;
    if (!(await this.write(path, inChunks(scriptLines(program))))) return false;
    document.insertions.length = 0;
    this.workspace.notice(`Saved as ${basename(path)}. Open that file to edit it as a script.`);
    return true;
  }

  /** Beside the document's own file, under its name. */
  chooseFile(kind: FileKind): Promise<string | null> {
    const { name, path } = this.workspace.document;
    const suggestion = `${name.replace(/(?:\.\w+)?(?:\.gz)?$/, '')}${kind === 'csv' ? '-steps' : ''}.${kind}`;
    return this.workspace.host.chooseFileToSave(path === null ? suggestion : join(dirname(path), suggestion), kind);
  }

  /** False if the user stopped it, which leaves any old file as it was. */
  async write(path: string, chunks: Iterable<Uint8Array>): Promise<boolean> {
    const written = await this.workspace.fileTasks.run(`Writing ${basename(path)}`, async (pacer) => {
      function* stoppable(): Generator<Uint8Array> {
        for (const chunk of chunks) {
          pacer.signal?.throwIfAborted();
          yield chunk;
        }
      }
      await writeAtomically(path, stoppable());
      return true;
    });
    return written === true;
  }

  private async saveText(path: string, text: string): Promise<boolean> {
    const { document } = this.workspace;
    if (!(await this.write(path, [Buffer.from(document.crlf ? text.replaceAll('\n', '\r\n') : text)]))) return false;
    Object.assign(document, { path, name: basename(path), savedText: text });
    this.track(path, await fingerprint(path));
    this.workspace.show(null);
    this.workspace.protectUnsaved();
    return true;
  }
}
