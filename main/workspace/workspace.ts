// The state behind the window: the open document, its debugger session, the settings, and any problem to show.
import { basename, join } from 'node:path';
import { Phase, type Backend, type Policy } from '../../common/model.ts';
import type { Problem, SessionView, View } from '../../common/view.ts';
import { Breakpoints } from '../debugger/breakpoints.ts';
import type { Choices, Run } from '../debugger/run.ts';
import { viewOf } from '../debugger/session-view.ts';
import { Session, type Reload } from '../debugger/session.ts';
import { TaskQueue } from '../debugger/task-queue.ts';
import { codeOf, isRefusal, messageOf } from '../engine/errors.ts';
import { checkScript } from '../formats/check-script.ts';
import { isFileError } from '../formats/file-fault.ts';
import { InputError } from '../formats/input-error.ts';
import type { Program } from '../formats/program.ts';
import { readFile, type Loaded } from '../formats/read.ts';
import { SaveError } from '../formats/write-file.ts';
import { Document } from './document.ts';
import { followStep } from './following.ts';
import type { Host } from './host.ts';
import { JsonFile } from './json-file.ts';
import { defaultSettings, RecoverySchema, SettingsSchema, type Recovery, type StoredSettings } from './stored.ts';

/** Without a step, the position follows the change. */
export type Revision = Pick<Reload, 'step' | 'onSwitch'> & { program: Program };

function explain(error: unknown): string {
  if (error instanceof InputError || error instanceof SaveError || codeOf(error) === 'SLOTSCOPE_NO_ADDON')
    return messageOf(error);
  if (isRefusal(error))
    return `The system refused a resource: ${messageOf(error)}. Nothing was lost; free some memory and try again.`;
  if (isFileError(error)) return `A file could not be used: ${messageOf(error)}.`;
  console.error(error);
  return `Slotscope made a mistake: ${messageOf(error)}. Your script is unharmed.`;
}

export class Workspace {
  document = new Document('Untitled', '');
  settings: StoredSettings;
  readonly session: Session;
  /** Reading and writing files, beside whatever the session is doing. */
  readonly fileTasks: TaskQueue;
  readonly recovery: JsonFile<Recovery>;
  private readonly settingsFile: JsonFile<StoredSettings>;
  private sessionView: SessionView;
  private problem: Problem | null = null;
  private remedy: (() => Promise<void>) | undefined;
  private publishing: NodeJS.Immediate | undefined;

  constructor(
    readonly host: Host,
    dataFolder: string,
  ) {
    this.fileTasks = new TaskQueue(this.changed);
    this.session = new Session(
      { program: checkScript('Untitled', '').program, choices: {}, rival: null },
      this.changed,
      this.fail,
    );
    this.sessionView = viewOf(this.session);
    this.recovery = new JsonFile(join(dataFolder, 'recovery.json'), RecoverySchema, this.fail);
    this.settingsFile = new JsonFile(join(dataFolder, 'settings.json'), SettingsSchema, this.fail);
    this.settings = this.settingsFile.read() ?? defaultSettings();
    const { setAside } = this.settingsFile;
    if (setAside !== null)
      this.notice(`The settings were damaged, so the defaults are in use. The old file is now ${setAside}.`);
  }

  view(): View {
    const { document, session, problem } = this;
    const { summary, skipped, partial } = session.run.program;
    const { id, name, dirty, textRevision, diagnostics } = document;
    const { theme, patterns, speed } = this.settings;
    if (!session.busy) this.sessionView = viewOf(session);
    return {
      ...this.sessionView,
      document: {
        id,
        name,
        dirty,
        textRevision,
        diagnostics,
        summary,
        skipped,
        partial,
        editable: document.text !== null,
      },
      problem,
      work: this.fileTasks.work ?? session.work,
      preferences: { theme, patterns, speed },
    };
  }

  /** Many changes in one turn make one view. */
  readonly changed = (): void => {
    this.publishing ??= setImmediate(() => {
      this.publish();
    });
  };

  publish(): void {
    clearImmediate(this.publishing);
    this.publishing = undefined;
    this.host.show(this.view());
  }

  readonly fail = (error: unknown): void => {
    this.show({ severity: 'error', message: explain(error) });
  };

  notice(message: string): void {
    this.show({ severity: 'notice', message });
  }

  show(problem: Problem | null, remedy?: () => Promise<void>): void {
    this.problem = problem;
    this.remedy = remedy;
    this.changed();
  }

  async applyRemedy(): Promise<void> {
    const { remedy } = this;
    this.show(null);
    await remedy?.();
  }

  updateSettings(change: Partial<StoredSettings>): void {
    this.settings = { ...this.settings, ...change };
    this.settingsFile.write(this.settings);
    this.changed();
  }

  /** A script's own setting holds until the user chooses another; a file without one gets their last choice. */
  async choose(choice: { policy: Policy } | { backend: Backend }): Promise<void> {
    await this.session.reload(({ choices }) => ({
      choices: { ...choices, ...choice },
      onSwitch: () => this.updateSettings(choice),
    }));
  }

  /** With progress. Undefined if it was stopped. */
  read(path: string, truncate: boolean): Promise<Loaded | undefined> {
    const name = basename(path);
    return this.fileTasks.run(`Reading ${name}`, (pacer) =>
      readFile(path, name, { truncate, signal: pacer.signal, pace: (fraction) => pacer.tick(fraction) }),
    );
  }

  /** Opens another document. If its memory is refused, the old one stays. */
  async adopt(document: Document, program: Program, step = 0): Promise<void> {
    await this.session.reload(() => ({
      program,
      step,
      phase: Phase.Whole,
      rival: null,
      choices: this.choicesOnOpening(program),
      onSwitch: (): void => {
        this.document = document;
        this.session.breakpoints = new Breakpoints(new Set(), this.session.breakpoints.conditions);
        this.protectUnsaved();
      },
    }));
  }

  /**
   * Runs a new version of the open document, unless another has been opened by the time that its turn comes. A setting
   * that was just changed in it beats an earlier choice.
   */
  async rerun(revise: (run: Run) => Revision | null | Promise<Revision | null>): Promise<void> {
    const { document } = this;
    await this.session.reload(async ({ choices, program: old }, run) => {
      const revision = document === this.document ? await revise(run) : null;
      if (revision === null) return null;
      const { program } = revision;
      const reopened = this.choicesOnOpening(program);
      const policy = program.policy === old.policy ? choices.policy : reopened.policy;
      const backend = program.backend === old.backend ? choices.backend : reopened.backend;
      const place = revision.step === undefined ? { step: followStep(run.step, old, program) } : { phase: Phase.Whole };
      return { ...revision, ...place, choices: { policy, backend } };
    });
  }

  /** Keeps a copy of unsaved text, for the next launch should this one be killed. */
  protectUnsaved(): void {
    const { text, name, path, crlf, onDisk, dirty } = this.document;
    this.recovery.write(dirty && text !== null ? { version: 1, text, name, path, crlf, onDisk } : null);
    this.changed();
  }

  /** Before the process ends, once the user has saved or discarded their work. */
  async finishWriting(): Promise<void> {
    this.recovery.write(null);
    await Promise.all([
      this.recovery.settled(),
      this.settingsFile.settled(),
      this.fileTasks.run('Closing', () => Promise.resolve()),
    ]);
  }

  private choicesOnOpening({ policy, backend }: Program): Choices {
    return { policy: policy ?? this.settings.policy, backend: backend ?? this.settings.backend };
  }
}
