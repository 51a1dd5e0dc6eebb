// A document's content, and the version of it that is running. Typing is taken at once; the rest is called in order.
import type { Diagnostic } from '../../common/view.ts';
import { atStep, type Place } from '../debugger/navigation/navigation.ts';
import { checkScript } from '../formats/script/check.ts';
import { Pacer } from '../host/pacer.ts';
import { BreakpointList } from './breakpoint-list.ts';
import { parseCommand, withCommand, withCommands } from './commands.ts';
import { sameContent, script, type AddedCommand, type Content, type Listed, type Script } from './content.ts';
import type { DocumentContext } from './context.ts';
import { compareSteps, mergeEdits } from './differences.ts';
import { Navigator } from './navigator.ts';

export class Versions {
  /** Null if nothing has run, since the script has never been free of errors. */
  running: Content | null;
  diagnostics: Diagnostic[] = [];
  /** Counts the changes to the text that the editor did not make. */
  textVersion = 0;
  private checked: Content | null;

  constructor(
    private readonly context: DocumentContext,
    private readonly navigator: Navigator,
    readonly breakpoints: BreakpointList,
    public content: Content,
    running: Content | null,
    /** Commands that were taken out of a listed program, the latest last. */
    public undone: readonly AddedCommand[],
  ) {
    this.running = this.checked = running;
    this.armBreakpoints();
  }

  private get pacer(): Pacer {
    return new Pacer(this.context.host.clock);
  }

  armBreakpoints(): void {
    this.navigator.session.setBreakpoints(this.breakpoints.armedFor(this.running, this.content));
  }

  /** `base` is the text that was changed into `text`. Whatever else has been done to it since is kept too. */
  mergeText(text: string, base: string | undefined, fromEditor: boolean): void {
    if (this.content.kind !== 'script') return;
    const current = this.content.text;
    const merged = base === undefined || base === current ? text : mergeEdits(base, current, text);
    if (!fromEditor || merged !== text) this.textVersion++;
    this.breakpoints.followText(current, merged);
    this.content = script(merged);
    this.context.changed();
  }

  /** Runs what was typed. A script with errors leaves its last good run open. */
  async catchUp(name: string): Promise<void> {
    const { content } = this;
    if (content.kind === 'script' && !sameContent(content, this.checked)) await this.runScript(name, content);
  }

  /** Puts a command after the current step, and runs it. Returns what is wrong with it, or null. */
  async addCommand(name: string, text: string): Promise<string | null> {
    const { navigator, running } = this;
    if (running === null || this.diagnostics[0])
      return `Correct line ${this.diagnostics[0]?.line} of the script first.`;
    const added = await parseCommand(text, navigator.program, this.pacer);
    if (typeof added === 'string') return added;
    const at = navigator.here.step;
    if (running.kind === 'listed') {
      await this.runCommands(running, [...running.commands, { at, text }], at);
      this.undone = [];
    } else {
      const changed = withCommand(running.text, navigator.program, at, text);
      this.mergeText(changed, running.text, false);
      await this.runScript(name, script(changed), atStep(at + added.length));
    }
    return null;
  }

  /** A script's commands are undone in its editor instead. */
  async undoCommand(): Promise<void> {
    const { content } = this;
    const last = content.kind === 'listed' && content.commands.at(-1);
    if (!last) return;
    await this.runCommands(content, content.commands.slice(0, -1), last.at);
    this.undone = [...this.undone, last];
  }

  async redoCommand(): Promise<void> {
    const { content } = this;
    const last = this.undone.at(-1);
    if (content.kind !== 'listed' || !last) return;
    await this.runCommands(content, [...content.commands, last], last.at);
    this.undone = this.undone.slice(0, -1);
  }

  /** Takes another version whole. `consent` is asked at the last moment, since the user may type meanwhile. */
  async replace(name: string, content: Content, consent: () => boolean): Promise<void> {
    if (content.kind === 'script' && this.content.kind === 'script') {
      if (consent()) this.mergeText(content.text, undefined, false);
      return this.catchUp(name);
    }
    const old = this.navigator.program;
    const { program } = content.kind === 'listed' ? content : await checkScript(name, content.text, this.pacer);
    const stretches = program && (await compareSteps(old, program, true, this.pacer));
    if (!stretches || !consent()) return;
    this.breakpoints.followSteps(old, program, stretches);
    this.content = content;
    if (stretches.some(({ kept }) => !kept)) this.undone = [];
    await this.navigator.rerun(program);
    this.ran(content, []);
  }

  private async runScript(name: string, content: Script, place?: Place): Promise<void> {
    const { program, diagnostics } = await checkScript(name, content.text, this.pacer);
    if (program) await this.navigator.rerun(program, place);
    this.ran(content, diagnostics);
  }

  /** The place is just after the steps that were added at `at`, if any were. */
  private async runCommands(old: Listed, commands: AddedCommand[], at: number): Promise<void> {
    const content = await withCommands(old.base, commands, this.pacer);
    await this.navigator.rerun(content.program, atStep(at + Math.max(0, content.program.length - old.program.length)));
    this.content = content;
    this.ran(content, []);
  }

  private ran(content: Content, diagnostics: Diagnostic[]): void {
    this.checked = content;
    this.diagnostics = diagnostics;
    if (diagnostics.length === 0) this.running = content;
    this.armBreakpoints();
    this.context.changed();
  }
}
