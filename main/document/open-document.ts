// The one owner of what is open: its content, file, breakpoints and place. Nothing else writes them.
//
// Requests are taken in order. One is done as soon as it has changed what the user intends; the session then follows
// in the background, so a newer seek or rerun replaces an older one's travel without ever reading how far that got.
// An edit, a command or a save is never dropped. Whatever is asked of one document can never touch the next.
import type { Showing } from '../../common/diagram.ts';
import type { Workload } from '../../common/model.ts';
import type { Policy } from '../../common/policies.ts';
import type { DocumentView, Work } from '../../common/view.ts';
import { atStep, type Destination, type Place } from '../debugger/navigation.ts';
import type { Choices } from '../debugger/run.ts';
import { Session, type Setup } from '../debugger/session.ts';
import { emptyProgram, type Program } from '../formats/program.ts';
import { Lane } from '../host/lane.ts';
import { BreakpointList } from './breakpoint-list.ts';
import type { AddedCommand, Content } from './content.ts';
import { DocumentFile, type Holder, type Source } from './document-file.ts';
import { Pilot } from './pilot.ts';
import type { Route } from './routes.ts';
import type { DocumentState } from './state.ts';
import { choicesOnOpening, type Surroundings } from './surroundings.ts';
import { Versions } from './versions.ts';

const TYPING_PAUSE_MS = 250;

/** All that a document begins with. */
export interface Beginning {
  source: Source;
  purpose: DocumentView['purpose'];
  content: Content;
  saved: Content | null;
  /** The version to run, if any is free of errors. The place is one of its steps. */
  running: { content: Content; program: Program } | null;
  place?: Place;
  choices?: Required<Choices>;
  rival?: Policy | null;
  breakpoints: BreakpointList;
  undone?: readonly AddedCommand[];
  /** What it was generated from, if it is too large to keep as text. */
  workload?: Workload;
  /** Of a moment that was shared. */
  showing?: Showing;
}

let lastId = 0;

export class OpenDocument implements Holder {
  readonly id = ++lastId;
  readonly purpose: DocumentView['purpose'];
  readonly workload: Workload | undefined;
  readonly showing: Showing | null;
  private readonly pilot: Pilot;
  private readonly versions: Versions;
  private readonly file: DocumentFile;
  private readonly requests = new Lane();
  /** The requests that change the content, which a save must wait for. */
  private readonly changes = new Lane();
  /** Shared by the navigations that nothing later depends on, so that a seek can withdraw them. */
  private journey = new AbortController();
  private searchingFor: AbortSignal | undefined;
  private stops = 0;
  private cancelRerun: (() => void) | undefined;
  private closed = false;

  /** Throws if the memory is refused. */
  constructor(
    private readonly surroundings: Surroundings,
    { source, content, running, breakpoints, ...beginning }: Beginning,
  ) {
    const program = running?.program ?? emptyProgram(source.name);
    const { choices = choicesOnOpening(program, surroundings), rival = null, place = atStep(0) } = beginning;
    this.purpose = beginning.purpose;
    this.workload = beginning.workload;
    this.showing = beginning.showing ?? null;
    this.pilot = new Pilot(surroundings, { program, choices, rival }, place);
    this.versions = new Versions(
      surroundings,
      this.pilot,
      breakpoints,
      content,
      running?.content ?? null,
      beginning.undone ?? [],
    );
    this.file = new DocumentFile(surroundings, this, source, beginning.saved);
  }

  get content(): Content {
    return this.versions.content;
  }

  get session(): Readonly<Session> {
    return this.pilot.session;
  }

  get inQuiz(): boolean {
    return this.session.quiz !== null;
  }

  get recorded(): boolean {
    return this.pilot.program.callers !== undefined;
  }

  get work(): Work | null {
    return this.file.errands.work ?? this.pilot.work;
  }

  /** No change to the content is waiting, and no save. */
  get settled(): boolean {
    return this.changes.idle && this.file.errands.idle;
  }

  get state(): DocumentState {
    const { content, running, diagnostics, textVersion, undone, breakpoints } = this.versions;
    const { source, dirty, lost, saved } = this.file;
    const { lines, conditions } = breakpoints;
    return {
      content,
      running,
      diagnostics,
      textVersion,
      undone,
      lines,
      conditions,
      source,
      dirty,
      lost,
      saved,
      place: this.pilot.place,
    };
  }

  /** The text is safe at once. It is run when the typing pauses, or when something needs it. */
  edit(text: string, base?: string): void {
    this.versions.mergeText(text, base, true);
    this.cancelRerun?.();
    this.cancelRerun = this.surroundings.host.clock.after(TYPING_PAUSE_MS, () => {
      this.catchUp().catch((error: unknown) => this.surroundings.messages.fail('run', error));
    });
  }

  catchUp(): Promise<unknown> {
    return this.inOrder(() => undefined);
  }

  /** At once, since the line is one of the text as the user sees it now. */
  changeBreakpoints<Result>(change: (breakpoints: BreakpointList, content: Content) => Result): Result {
    const result = change(this.versions.breakpoints, this.content);
    this.versions.armBreakpoints();
    return result;
  }

  /** Returns what is wrong with it, or null. */
  async runCommand(typed: string): Promise<string | null> {
    const command = typed.replace(/\s+/g, ' ').trim();
    const refusal = await this.change(() =>
      this.inQuiz ? 'End the quiz first.' : this.versions.addCommand(this.file.source.name, command),
    );
    if (refusal === null) await this.pilot.arrived();
    return refusal ?? null;
  }

  async revisit(direction: 'undoCommand' | 'redoCommand'): Promise<void> {
    await this.change(() => (this.inQuiz ? undefined : this.versions[direction]()));
    await this.pilot.arrived();
  }

  replace(content: Content, consent: () => boolean): Promise<unknown> {
    const { pilot } = this;
    return this.change(async () => {
      // Whoever is at the end of a recording stays at its end as it grows.
      const following = this.recorded && pilot.place.step >= pilot.program.length;
      await this.versions.replace(this.file.source.name, content, consent);
      if (following && pilot.place.step < pilot.program.length) pilot.goTo(atStep(pilot.program.length));
    });
  }

  async choose(change: (setup: Setup) => Partial<Omit<Setup, 'program'>>): Promise<void> {
    await this.inOrder(() => this.pilot.choose(change(this.session.setup)));
  }

  /** Resolves to where it came to rest, unless it was withdrawn or stopped. A quiz moves by its own questions only. */
  async go(route: Route): Promise<Destination | undefined> {
    const { pilot, stops } = this;
    if (route.absolute) this.withdrawJourney();
    const { signal } = this.journey;
    const destination = await this.inOrder(async () => {
      const wanted = (): boolean => !signal.aborted && stops === this.stops && !this.inQuiz;
      if (!wanted()) return undefined;
      this.searchingFor = signal;
      const found = await pilot.search((pacer) => route.find(pilot.here, this.session, pacer));
      this.searchingFor = undefined;
      if (found && wanted()) pilot.goTo(found);
      return wanted() ? found : undefined;
    });
    return destination && (await pilot.arrived()) ? destination : undefined;
  }

  quiz(action: (pilot: Pilot) => unknown): Promise<unknown> {
    return this.afterJourney(() => action(this.pilot));
  }

  /** Reads the session once it has done all that was asked before, and with `atRest`, come to rest there. */
  inspect<Result>(atRest: boolean, read: (session: Readonly<Session>) => Result | Promise<Result>): Promise<Result> {
    this.journey = new AbortController();
    return this.requests.run(async () => {
      await this.versions.catchUp(this.file.source.name);
      if (atRest) await this.pilot.arrived();
      return read(this.session);
    });
  }

  arrived(): Promise<boolean> {
    return this.pilot.arrived();
  }

  /** The work that is on show: a transfer, or else all navigation. */
  async stop(): Promise<void> {
    if (this.file.errands.work) return this.file.errands.stop();
    this.stops++;
    this.pilot.stopSearching();
    const halting = this.pilot.halt();
    await this.requests.run(() => halting);
  }

  accepted(): Promise<Content> {
    return this.changes.idle ? Promise.resolve(this.content) : this.changes.run(() => this.content);
  }

  save(choosing = false): Promise<boolean> {
    return this.file.save(choosing);
  }

  checkFile(): Promise<unknown> {
    return this.file.check();
  }

  /** Waits for the changes and saves that are under way. False if a save among them failed. */
  async settle(): Promise<boolean> {
    while (!this.settled) {
      const [written] = await Promise.all([this.file.errands.finish(), this.changes.drained()]);
      if (!written) return false;
    }
    return true;
  }

  /** What was asked of it before, such as an export's picture, is still answered. */
  async close(): Promise<void> {
    this.closed = true;
    this.cancelRerun?.();
    this.file.close();
    this.withdrawJourney();
    await this.requests.drained();
    await this.pilot.session.close();
  }

  private withdrawJourney(): void {
    this.journey.abort();
    if (this.searchingFor?.aborted) this.pilot.stopSearching();
    this.journey = new AbortController();
  }

  private inOrder<Result>(task: () => Result | Promise<Result>): Promise<Result | undefined> {
    return this.requests.run(async () => {
      if (this.closed) return undefined;
      await this.versions.catchUp(this.file.source.name);
      return task();
    });
  }

  /** For a request that starts from wherever the navigations before it lead, so that none may be withdrawn. */
  private afterJourney<Result>(task: () => Result | Promise<Result>): Promise<Result | undefined> {
    this.journey = new AbortController();
    return this.inOrder(task);
  }

  private change<Result>(task: () => Result | Promise<Result>): Promise<Result | undefined> {
    const result = this.afterJourney(task);
    void this.changes.run(() => result.catch(() => undefined));
    return result;
  }
}
