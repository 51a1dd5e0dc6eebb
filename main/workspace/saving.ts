// The open document and its file: saving it, and noticing when something else changes it.
import { basename, dirname, join } from 'node:path';
import { readFile } from '../formats/read.ts';
import { inChunks, writeAtomically } from '../formats/write-file.ts';
import { scriptLines } from '../formats/write-script.ts';
import { Document } from './document.ts';
import type { Editing } from './editing.ts';
import { FileWatcher, fingerprint } from './file-watcher.ts';
import type { FileKind } from './host.ts';
import type { Workspace } from './workspace.ts';

const MOST_RECENT = 10;

export class Saving {
  private readonly watcher = new FileWatcher((path, exists) => {
    this.changedOnDisk(path, exists).catch(this.workspace.fail);
  });

  constructor(
    private readonly workspace: Workspace,
    private readonly editing: Editing,
  ) {}

  track(path: string, known: string | null): void {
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
  save(): Promise<boolean> {
    const { path, text } = this.workspace.document;
    return path !== null && text !== null ? this.saveText(path, text) : this.saveAs();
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

  private async changedOnDisk(path: string, exists: boolean): Promise<void> {
    const { document } = this.workspace;
    if (!exists) {
      document.savedText = null;
      this.workspace.protectUnsaved();
      this.workspace.notice(`${document.name} is no longer on the disk. It is still open here; save it to keep it.`);
    } else if (document.dirty) {
      const message = `${document.name} has changed on the disk, and you have unsaved changes. Saving will replace the disk's version.`;
      this.workspace.show({ severity: 'notice', message, remedy: 'reload' }, () => this.reload(path));
    } else await this.reload(path);
  }

  private async reload(path: string): Promise<void> {
    const { document, session, fileTasks } = this.workspace;
    const textBefore = document.text;
    const truncate = session.run.program.partial !== null;
    const loaded = await fileTasks.run(`Reading ${document.name}`, (pacer) =>
      readFile(path, document.name, { truncate, signal: pacer.signal, pace: (fraction) => pacer.tick(fraction) }),
    );
    if (!loaded || this.workspace.document !== document || document.text !== textBefore) return;
    this.workspace.show(null);
    if (loaded.text !== null && document.text !== null) {
      Object.assign(document, { savedText: loaded.text, crlf: loaded.crlf });
      await this.editing.replaceText(loaded.text);
    } else {
      const onSwitch = (): void => {
        this.workspace.document = Object.assign(new Document(document.name, loaded.text), { path, crlf: loaded.crlf });
        this.workspace.protectUnsaved();
      };
      await this.workspace.rerun(() => ({ program: loaded.program, onSwitch }));
    }
  }
}
