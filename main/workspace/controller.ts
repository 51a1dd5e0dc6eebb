// Carries out the window's requests.
import type { OperationName, Operations } from '../../common/ipc.ts';
import { DARK, LIGHT } from '../../common/palette.ts';
import { inspectPage, inspectSlot, readSlot } from '../debugger/inspector.ts';
import { pagesInUse, pageTableRow, readLineMarks, readListing } from '../debugger/listing.ts';
import { readPages } from '../debugger/pictures.ts';
import type { Run } from '../debugger/run.ts';
import { csvLines } from '../export/csv.ts';
import { figureOf } from '../export/figure.ts';
import { svgOf } from '../export/svg.ts';
import { inChunks } from '../formats/write-file.ts';
import { kernelReport } from '../kernel/report.ts';
import { EXPERIMENTS } from '../lab/experiments.ts';
import { runExperiment } from '../lab/runner.ts';
import { Editing } from './editing.ts';
import type { FileKind } from './host.ts';
import { listLessons } from './lessons.ts';
import { Opening } from './opening.ts';
import { parseRequest } from './requests.ts';
import { Saving } from './saving.ts';
import type { Workspace } from './workspace.ts';

/** Where the window expects no result, any will do. */
type Answer<Result> = undefined extends Result ? unknown : Result | Promise<Result>;
type Handlers<Names extends OperationName> = {
  [Name in Names]: (...args: Parameters<Operations[Name]>) => Answer<ReturnType<Operations[Name]>>;
};
/** These change nothing. */
type Query = Extract<OperationName, `${'get' | 'read' | 'inspect' | 'list'}${string}`>;

function queriesOf(workspace: Workspace): Handlers<Query> {
  const { session } = workspace;
  // The window may ask about a comparison that has just ended.
  const runAt = (index: number): Run => session.runs[index] ?? session.run;
  return {
    getView: () => workspace.view(),
    readText: () => workspace.document.text,
    readPages: (run, first, count, withSlots) => readPages(runAt(run), first, count, withSlots),
    readListing: (first, count) => readListing(session.run, first, count, session.revealed),
    readLineMarks: (first, last) => readLineMarks(session.run, first, last, session.revealed),
    readPageTable: (run, first, count) =>
      Array.from(pagesInUse(runAt(run)).subarray(first, first + count), (page) => pageTableRow(runAt(run), page)),
    readSlot: (run, physical, slot) => readSlot(runAt(run), physical, slot),
    inspectSlot: (run, physical, slot) => inspectSlot(runAt(run), physical, slot),
    inspectPage: (run, page) => inspectPage(runAt(run), page),
    readRanking: (run) => (session.quiz ? null : (session.surveys[run]?.ranking() ?? null)),
    readCalls: (run) => runAt(run).calls,
    readKernel: (run, physical) => kernelReport(runAt(run).engine, physical),
    readFigures: () => session.runs.map(figureOf),
    listLessons,
    listExperiments: () => EXPERIMENTS.map(({ name, title, question }) => ({ name, title, question })),
  };
}

export class Controller {
  readonly opening: Opening;
  readonly saving: Saving;
  private readonly editing: Editing;
  private readonly queries: Handlers<Query>;
  private readonly commands: Handlers<Exclude<OperationName, Query>>;

  constructor(readonly workspace: Workspace) {
    this.editing = new Editing(workspace);
    this.saving = new Saving(workspace, this.editing);
    this.opening = new Opening(workspace, this.saving);
    this.queries = queriesOf(workspace);
    this.commands = this.defineCommands();
  }

  /** Throws on a malformed request. A command that fails shows its problem in the window, and gives null. */
  handle(rawName: unknown, rawArgs: unknown): unknown {
    const { name, args } = parseRequest(rawName, rawArgs);
    const call = (handlers: object): unknown => Reflect.apply(Reflect.get(handlers, name) as () => unknown, null, args);
    if (name in this.queries) return this.workspace.session.whenReadable(() => call(this.queries));
    // Typing is taken at once, so that edits stay in order, and is not run until something needs it.
    return name === 'edit' ? call(this.commands) : this.attempt(() => call(this.commands));
  }

  async attempt<Result>(command: () => Result): Promise<Awaited<Result> | null> {
    try {
      await this.editing.catchUp();
      return await command();
    } catch (error) {
      this.workspace.fail(error);
      return null;
    } finally {
      this.workspace.publish();
    }
  }

  private async export(kind: FileKind, chunks: Iterable<Uint8Array>): Promise<void> {
    const path = await this.saving.chooseFile(kind);
    if (path !== null && (await this.saving.write(path, chunks))) this.workspace.notice(`Exported to ${path}.`);
  }

  private async exportSvg(dark: boolean): Promise<void> {
    const { session, settings } = this.workspace;
    const figures = await session.whenReadable(() => session.runs.map(figureOf));
    await this.export('svg', inChunks([svgOf(figures, dark ? DARK : LIGHT, settings.patterns)]));
  }

  private async exportCsv(): Promise<void> {
    const lines = await this.workspace.session.whileStill('Running', async (run, pacer) => {
      const steps = Math.min(run.program.length, this.workspace.session.revealed);
      await run.survey(steps, pacer);
      return csvLines(run, steps);
    });
    if (lines) await this.export('csv', inChunks(lines));
  }

  private defineCommands(): Handlers<Exclude<OperationName, Query>> {
    const { workspace, editing, opening, saving } = this;
    const { session } = workspace;
    return {
      move: (move) => session.move(move),
      seek: (step) => session.seek(step),
      showPhase: (phase) => session.showPhase(phase),
      play: (steps) => session.play(steps),
      stop: () => (workspace.fileTasks.work ? workspace.fileTasks.stop() : session.interrupt()),
      setPolicy: (policy) => workspace.choose({ policy }),
      setBackend: (backend) => workspace.choose({ backend }),
      compareWith: (rival) => session.reload(() => ({ rival })),
      toggleBreakpoint: (line) => editing.toggleBreakpoint(line),
      addCondition: (condition) => editing.setConditions([...session.breakpoints.conditions, condition.trim()]),
      removeCondition: (index) => editing.setConditions(session.breakpoints.conditions.filter((_, at) => at !== index)),
      runCommand: (command) => editing.runCommand(command),
      undoCommand: () => editing.undoCommand(),
      startQuiz: (seed) => (seed === null ? session.startQuiz() : opening.openQuiz(seed)),
      answerQuiz: (prediction) => session.answerQuiz(prediction),
      nextQuestion: () => session.nextQuestion(),
      endQuiz: () => (session.quiz = null),
      edit: (documentId, text) => editing.edit(documentId, text),
      newScript: () => opening.newScript(),
      open: () => opening.chooseAndOpen(),
      save: () => saving.save(),
      saveAs: () => saving.saveAs(),
      generate: (workload) => opening.generate(workload),
      openLesson: (id) => opening.openLesson(id),
      applyRemedy: () => workspace.applyRemedy(),
      dismissProblem: () => workspace.show(null),
      setPreferences: (preferences) => workspace.updateSettings(preferences),
      exportSvg: (dark) => this.exportSvg(dark),
      exportPng: (image) => this.export('png', [image]),
      exportCsv: () => this.exportCsv(),
      runExperiment: (name) => runExperiment(name),
    };
  }
}
