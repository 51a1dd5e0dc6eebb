// Changes to the open program: typing, commands, and breakpoints.
import { MAX_STEPS } from '../../common/model.ts';
import { Breakpoints } from '../debugger/breakpoints.ts';
import { ConditionError } from '../debugger/condition.ts';
import { firstStepFrom } from '../debugger/listing.ts';
import { checkScript } from '../formats/check-script.ts';
import { tooManySteps } from '../formats/program.ts';
import { followLines, spliceSteps, withCommand } from './edits.ts';
import type { Workspace } from './workspace.ts';

const TYPING_PAUSE_MS = 250;

export class Editing {
  private pending: NodeJS.Timeout | undefined;

  constructor(private readonly workspace: Workspace) {}

  /** The text is safe at once; it is run once the typing pauses. */
  edit(documentId: number, text: string): void {
    const { document } = this.workspace;
    if (document.id !== documentId || document.text === null) return;
    this.setText(text);
    clearTimeout(this.pending);
    this.pending = setTimeout(() => {
      this.catchUp().catch(this.workspace.fail);
    }, TYPING_PAUSE_MS);
  }

  /** Runs what was typed, now. A script with errors leaves its last good run open. */
  async catchUp(): Promise<void> {
    if (this.pending === undefined) return;
    clearTimeout(this.pending);
    this.pending = undefined;
    await this.runText();
  }

  /** Changes the text from outside the editor. */
  async replaceText(text: string, step?: number): Promise<void> {
    this.workspace.document.textRevision++;
    this.setText(text);
    await this.runText(step);
  }

  /** Puts a command after the current step, and runs it. Returns what is wrong with it, or null. */
  async runCommand(typed: string): Promise<string | null> {
    const { document, session } = this.workspace;
    const { program, step } = session.run;
    if (session.quiz) return 'End the quiz first.';
    if (document.diagnostics.length > 0) return `Correct line ${document.diagnostics[0]!.line} of the script first.`;
    const command = typed.replace(/\s+/g, ' ').trim();
    const { program: added, diagnostics } = checkScript(
      '',
      `pages ${program.pages}\nslots ${program.slots}\n${command}`,
    );
    if (added.length === 0 && !/^(?:pages|slots)\b/i.test(command) && diagnostics[0]) return diagnostics[0].message;
    if (added.length === 0) return 'Type a step, such as alloc 3 12 99. Settings and notes go in the script.';
    if (program.length + added.length > MAX_STEPS) return `${tooManySteps('That would make').message}.`;

    if (document.text !== null)
      await this.replaceText(withCommand(document.text, program, step, command), step + added.length);
    else {
      await this.workspace.rerun(spliceSteps(program, step, 0, added), step + added.length);
      document.insertions.push({ at: step, count: added.length });
    }
    return null;
  }

  async undoCommand(): Promise<void> {
    const last = this.workspace.document.insertions.pop();
    if (last) await this.workspace.rerun(spliceSteps(this.workspace.session.run.program, last.at, last.count), last.at);
  }

  /** On a line without a step, the breakpoint goes to the next line that has one. */
  toggleBreakpoint(wanted: number): void {
    const { session, document } = this.workspace;
    const { program } = session.run;
    const lines = new Set(session.breakpoints.lines);
    const exact = lines.has(wanted) || document.diagnostics.length > 0;
    const line = exact ? wanted : program.line[firstStepFrom(program, wanted)];
    if (line === undefined) return;
    if (!lines.delete(line)) lines.add(line);
    session.setBreakpoints(new Breakpoints(lines, session.breakpoints.conditions));
  }

  /** Returns what is wrong with them, or null. */
  setConditions(conditions: string[]): string | null {
    const { session } = this.workspace;
    try {
      session.setBreakpoints(new Breakpoints(session.breakpoints.lines, [...new Set(conditions)]));
      return null;
    } catch (error) {
      if (error instanceof ConditionError) return error.message;
      throw error;
    }
  }

  private setText(text: string): void {
    const { document, session } = this.workspace;
    const { lines, conditions } = session.breakpoints;
    if (lines.size > 0)
      session.setBreakpoints(new Breakpoints(new Set(followLines(lines, document.text ?? '', text)), conditions));
    document.text = text;
    this.workspace.protectUnsaved();
  }

  private async runText(step?: number): Promise<void> {
    const { document } = this.workspace;
    if (document.text === null) return;
    const { program, diagnostics } = checkScript(document.name, document.text);
    document.diagnostics = diagnostics;
    this.workspace.changed();
    if (diagnostics.length === 0) await this.workspace.rerun(program, step);
  }
}
