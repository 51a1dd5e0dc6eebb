// Carries out the window's requests, and the host's. Each is handed on at once, so that they stay in order.
import type { OperationName } from '../../common/ipc.ts';
import { inDesktopApp } from '../../common/wording.ts';
import type { Choices } from '../debugger/run/run.ts';
import { byNavigation, byPlaying, toLine, toPhase, toStep } from '../document/navigation-requests.ts';
import { answerQuiz, endQuiz, nextQuestion, retryQuiz, startQuiz } from '../document/quizzing.ts';
import type { Host } from '../host/host.ts';
import type { Moment } from '../share/moment.ts';
import { exportCsv, exportPng, exportSvg, takeFigures, takeWorksheet } from './exporting.ts';
import { BARRED_IN_LESSON, finishLesson, showLesson } from './lessons.ts';
import { Opening } from './opening.ts';
import { queriesOf, type Query } from './queries.ts';
import { parseRequest, type Handlers } from './requests.ts';
import { restoreLastDocument } from './restoring.ts';
import { exportPage, momentToOpen, takeLink } from './sharing.ts';
import { Workspace } from './workspace.ts';

/** A large file takes a while to come back. The window is then shown without it, with the progress. */
const LONGEST_START_MS = 400;

/** A script's own setting holds until the user chooses another; a file without one gets their last choice. */
async function choose(workspace: Workspace, choice: Choices): Promise<void> {
  const { document, host, messages } = workspace;
  if (choice.backend === 'aliased' && host.kind === 'browser')
    return messages.notice('done', inDesktopApp('The aliased backend'));
  await document.choose(({ choices }) => ({ choices: { ...choices, ...choice } }));
  workspace.updateSettings(choice);
  await document.arrived();
}

function commandsOf(workspace: Workspace, opening: Opening): Handlers<Exclude<OperationName, Query>> {
  const { document, messages } = workspace;
  return {
    navigate: (navigation) => document.go(byNavigation(navigation)),
    seek: (step) => document.go(toStep(step)),
    seekLine: (line) => document.go(toLine(line)),
    showPhase: (phase) => document.go(toPhase(phase)),
    play: async (steps): Promise<boolean> => {
      const reached = await document.go(byPlaying(steps));
      return reached !== undefined && reached.stop === undefined && reached.step < document.session.run.program.length;
    },
    stop: () => workspace.stop(),
    setPolicy: (policy) => choose(workspace, { policy }),
    setBackend: (backend) => choose(workspace, { backend }),
    compareWith: (rival) => document.choose(() => ({ rival })).then(() => document.arrived()),
    toggleBreakpoint: (line) => document.changeBreakpoints((list, content) => list.toggle(line, content)),
    addCondition: (condition) => document.changeBreakpoints((list) => list.addCondition(condition)),
    removeCondition: (index) => document.changeBreakpoints((list) => list.removeCondition(index)),
    shrink: (condition) => document.state.conditions.includes(condition) && opening.shrunk(condition),
    runCommand: (command) => document.runCommand(command),
    undoCommand: () => document.revisit('undoCommand'),
    redoCommand: () => document.revisit('redoCommand'),
    startQuiz: (seed) => (seed === null ? document.quiz(startQuiz) : opening.quiz(seed)),
    answerQuiz: (prediction) => document.quiz((navigator) => answerQuiz(navigator, prediction)),
    nextQuestion: () => document.quiz(nextQuestion),
    retryQuiz: () => document.quiz(retryQuiz),
    endQuiz: () => document.quiz(endQuiz),
    edit: (id, text, base) => id === document.id && document.edit(text, base),
    newScript: () => opening.newScript(),
    open: () => opening.chosenFile(),
    openSample: (name) => opening.sample(name),
    save: () => document.save(),
    saveAs: () => document.save(true),
    generate: (workload) => opening.generate(workload),
    chooseColumns: () => opening.chooseColumns(),
    answerSheet: (answer) => opening.answer(answer),
    openLesson: (id) => opening.lesson(id),
    showLesson: (id, screen) => showLesson(workspace, id, screen),
    finishLesson: (id) => finishLesson(workspace, id),
    setModal: (open) => (workspace.modal = open),
    setFullScreen: (full) => workspace.host.setFullScreen(full),
    applyRemedy: () => messages.dismiss()?.apply?.(),
    dismissProblem: () => messages.dismiss(),
    setPreferences: (preferences) => workspace.updateSettings(preferences),
    takeFigures: (diagram, focus) => takeFigures(workspace, diagram, focus),
    takeWorksheet: () => takeWorksheet(workspace),
    exportSvg: (...args) => exportSvg(workspace, ...args),
    exportPng: (image) => exportPng(workspace, image),
    exportCsv: () => exportCsv(workspace),
    exportPage: (showing) => exportPage(workspace, showing),
    takeLink: (showing) => takeLink(workspace, showing),
    runExperiment: (name) => workspace.host.runExperiment(name),
  };
}

/** A command's own result is not for the window, unless the contract gives it one. */
const ANSWERED = new Set<OperationName>([
  'play',
  'addCondition',
  'runCommand',
  'takeFigures',
  'takeWorksheet',
  'takeLink',
  'runExperiment',
]);

/** These read only the program and the step log, so they need not wait for the memory. */
const FROM_THE_STEP_LOG = new Set<OperationName>([
  'readListing',
  'readLineMarks',
  'readOverview',
  'readHeapImage',
  'readBlock',
  'readFindings',
  'readPageCounts',
]);

export class Controller {
  readonly workspace: Workspace;
  private readonly opening: Opening;

  constructor(host: Host) {
    this.workspace = new Workspace(host);
    this.opening = new Opening(this.workspace);
  }

  /** Resolves when there is something to show. */
  start(fileFollows: boolean): Promise<unknown> {
    const restoring = this.attempt(() => restoreLastDocument(this.workspace, this.opening, fileFollows));
    return fileFollows ? restoring : this.shortly(restoring);
  }

  /** Waits for something that is being opened, but not for long. */
  shortly(opening: Promise<unknown>): Promise<unknown> {
    const { clock } = this.workspace.host;
    return Promise.race([opening, new Promise<void>((resolve) => clock.after(LONGEST_START_MS, resolve))]);
  }

  /** The path must be absolute. */
  async open(path: string): Promise<void> {
    await this.attempt(() => this.opening.file(path));
  }

  /** `unpack` gives a shared moment, and the path at which the host has put its program. */
  async openShared(unpack: () => Promise<{ moment: Moment; path: string }>): Promise<void> {
    const { workspace } = this;
    await this.opening
      .open('Reading', async (pacer) => {
        const { moment, path } = await unpack();
        return momentToOpen(workspace.host, moment, path, pacer);
      })
      .catch((error: unknown) => workspace.messages.fail('opening', error));
    workspace.publish();
  }

  /** True if the process may now end. */
  async close(): Promise<boolean> {
    return (await this.attempt(() => this.workspace.close())) === true;
  }

  /** Throws on a malformed request. A command that fails shows its problem in the window, and gives null. */
  handle(rawName: unknown, rawArgs: unknown): Promise<unknown> {
    const { workspace } = this;
    const { name, args } = parseRequest(rawName, rawArgs);
    if (workspace.document.lessonScreen !== null && BARRED_IN_LESSON.has(name)) return Promise.resolve(null);
    const call = (handlers: object): unknown => Reflect.apply(Reflect.get(handlers, name) as () => unknown, null, args);
    const commands = commandsOf(workspace, this.opening);
    if (name in commands)
      return this.attempt(() => call(commands)).then((result) => (ANSWERED.has(name) ? result : null));
    return this.answer(name, () => call(queriesOf(workspace)));
  }

  private async answer(name: OperationName, read: () => unknown): Promise<unknown> {
    while (!FROM_THE_STEP_LOG.has(name) && this.workspace.document.session.busy)
      await this.workspace.document.session.busy;
    return read();
  }

  private async attempt<Result>(command: () => Result): Promise<Awaited<Result> | null> {
    try {
      return await command();
    } catch (error) {
      this.workspace.messages.fail('run', error);
      return null;
    } finally {
      this.workspace.publish();
    }
  }
}
