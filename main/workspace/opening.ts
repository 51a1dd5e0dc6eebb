// Everything that replaces the open document. Each asks about unsaved work first, and keeps the old run if it fails.
import { readFile as readWhole } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import type { Workload } from '../../common/model.ts';
import type { Pacer } from '../debugger/pacer.ts';
import { seededQuiz, SETUP_STEPS } from '../debugger/quiz.ts';
import { welcomeScript } from '../engine/locations.ts';
import { canBeMended, checkScript, readText } from '../formats/check-script.ts';
import { InputError } from '../formats/input-error.ts';
import { readStream, type Loaded } from '../formats/read.ts';
import { workloadLines } from '../formats/workloads.ts';
import { inChunks } from '../formats/write-file.ts';
import { Document } from './document.ts';
import { fingerprint } from './file-watcher.ts';
import { lessonPath } from './lessons.ts';
import type { Saving } from './saving.ts';
import type { Workspace } from './workspace.ts';

const NEW_SCRIPT = 'pages 8\nslots 16\n\n';
const BYTES_PER_GENERATED_STEP = 20;

export class Opening {
  constructor(
    private readonly workspace: Workspace,
    private readonly saving: Saving,
  ) {}

  /** An unsaved script from a launch that was killed, or else the example. */
  async start(): Promise<void> {
    const { recovery } = this.workspace;
    const recovered = recovery.read();
    if (recovered === null) {
      await this.adoptText(new Document(basename(welcomeScript), await readWhole(welcomeScript, 'utf8')));
      if (recovery.setAside !== null)
        this.workspace.notice(
          `An unsaved script could not be recovered. What was left of it is in ${recovery.setAside}.`,
        );
      return;
    }
    const { name, text, path, crlf, onDisk } = recovered;
    await this.adoptText(Object.assign(new Document(name, text), { path, crlf, onDisk, savedText: null }));
    if (path !== null) this.saving.track(path, onDisk);
    this.workspace.notice(`Slotscope did not close normally. Your unsaved changes to ${name} are back.`);
  }

  async newScript(): Promise<void> {
    if (await this.mayReplace()) await this.adoptText(new Document('Untitled', NEW_SCRIPT));
  }

  async openLesson(id: string): Promise<void> {
    const path = await lessonPath(id);
    if (path === null || !(await this.mayReplace())) return;
    await this.adoptText(new Document(basename(path), await readWhole(path, 'utf8')), 1);
  }

  async openQuiz(seed: number): Promise<void> {
    if (!(await this.mayReplace())) return;
    const { text, program } = await seededQuiz(seed);
    await this.adoptText(new Document(program.name, text), SETUP_STEPS);
    await this.workspace.session.startQuiz();
  }

  async generate(workload: Workload): Promise<void> {
    const name = `${workload.kind}-${workload.seed}.slots`;
    async function* paced(pacer: Pacer): AsyncGenerator<Buffer> {
      let bytes = 0;
      for (const chunk of inChunks(workloadLines(workload))) {
        await pacer.tick(Math.min(1, (bytes += chunk.length) / (workload.steps * BYTES_PER_GENERATED_STEP)));
        yield chunk;
      }
    }
    const loaded = await this.workspace.fileTasks.run('Generating', (pacer) => readStream(name, paced(pacer)));
    if (!loaded || !(await this.mayReplace())) return;
    this.saving.untrack();
    await this.workspace.adopt(new Document(name, loaded.text), loaded.program);
  }

  async chooseAndOpen(): Promise<void> {
    const path = await this.workspace.host.chooseFileToOpen();
    if (path !== null) await this.open(path);
  }

  /** The file is read first, so that the user is not asked to give up their work for one that will not open. */
  async open(given: string, truncate = false): Promise<void> {
    const path = resolve(given);
    const before = await fingerprint(path);
    const loaded = await this.read(path, truncate);
    if (!loaded) return;
    const wasDirty = this.workspace.document.dirty;
    if (!(await this.mayReplace())) return;
    // The user may just have saved over this very file.
    if (wasDirty && !this.workspace.document.dirty && before !== (await fingerprint(path)))
      return this.open(path, truncate);
    const document = Object.assign(new Document(basename(path), loaded.text), { path, crlf: loaded.crlf });
    await this.workspace.adopt(document, loaded.program);
    this.saving.track(path, before);
    if (loaded.notices.length > 0) this.workspace.notice(loaded.notices.join(' '));
  }

  /** Undefined if it was stopped, or if the problem has been shown with its remedy. */
  async read(path: string, truncate: boolean): Promise<Loaded | undefined> {
    try {
      return await this.workspace.read(path, truncate);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const problem = { severity: 'error', message: error.message } as const;
      if (error.canTruncate) this.workspace.show({ ...problem, remedy: 'truncate' }, () => this.open(path, true));
      else if (await canBeMended(error, path)) {
        this.workspace.show({ ...problem, remedy: 'edit' }, () => this.openToMend(path));
      } else throw error;
      return undefined;
    }
  }

  private async openToMend(path: string): Promise<void> {
    if (!(await this.mayReplace())) return;
    const before = await fingerprint(path);
    const { text, crlf } = await readText(path);
    await this.adoptText(Object.assign(new Document(basename(path), text), { path, crlf }));
    this.saving.track(path, before);
  }

  private async mayReplace(): Promise<boolean> {
    const settled = await this.saving.settleUnsaved();
    if (settled) this.workspace.show(null);
    return settled;
  }

  /** A script with errors opens with nothing to run. */
  private async adoptText(document: Document, step = 0): Promise<void> {
    const { program, diagnostics } = checkScript(document.name, document.text ?? '');
    document.diagnostics = diagnostics;
    await this.workspace.adopt(
      document,
      diagnostics.length === 0 ? program : checkScript(document.name, '').program,
      step,
    );
    this.saving.untrack();
  }
}
