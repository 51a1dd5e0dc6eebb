// What happens when something else changes the open document's file.
import { canBeMended, readText } from '../formats/check-script.ts';
import type { Loaded } from '../formats/read.ts';
import { Document } from './document.ts';
import type { Editing } from './editing.ts';
import { fingerprint } from './file-watcher.ts';
import type { Workspace } from './workspace.ts';

type Version = Pick<Loaded, 'text' | 'crlf'> & Partial<Pick<Loaded, 'program'>>;

/** A script with errors has no program. Its text is taken all the same, so that the editor shows what is on the disk. */
async function readVersion(workspace: Workspace, path: string): Promise<Version | undefined> {
  const { document, session } = workspace;
  try {
    return await workspace.read(path, session.run.program.partial !== null);
  } catch (error) {
    if (document.text === null || !(await canBeMended(error, path))) throw error;
    return readText(path);
  }
}

async function reload(workspace: Workspace, editing: Editing, path: string): Promise<void> {
  const { document } = workspace;
  const textBefore = document.text;
  const onDisk = await fingerprint(path);
  const version = await readVersion(workspace, path);
  if (!version || workspace.document !== document || document.text !== textBefore) return;
  const { text, crlf, program } = version;
  workspace.show(null);
  if (text !== null && document.text !== null) {
    Object.assign(document, { savedText: text, crlf, onDisk });
    await editing.replaceText(text);
  } else if (program) {
    const onSwitch = (): void => {
      workspace.document = Object.assign(new Document(document.name, text), { path, crlf, onDisk });
      workspace.protectUnsaved();
    };
    await workspace.rerun(() => ({ program, onSwitch }));
  }
}

export async function changedOnDisk(
  workspace: Workspace,
  editing: Editing,
  path: string,
  exists: boolean,
): Promise<void> {
  const { document, session } = workspace;
  if (!exists) {
    document.savedText = null;
    workspace.protectUnsaved();
    workspace.notice(`${document.name} is no longer on the disk. It is still open here; save it to keep it.`);
  } else if (document.dirty || session.quiz) {
    const cost = document.dirty ? 'replace your unsaved changes' : 'end the quiz';
    const message = `${document.name} has changed on the disk. Reloading it would ${cost}.`;
    workspace.show({ severity: 'notice', message, remedy: 'reload' }, () => reload(workspace, editing, path));
  } else await reload(workspace, editing, path);
}
