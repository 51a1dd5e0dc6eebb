// Changes to the open program: typing, commands, and breakpoints.
import { MAX_STEPS } from '../../common/model.ts';
import { Breakpoints } from '../debugger/breakpoints.ts';
import { ConditionError } from '../debugger/condition.ts';
import { firstStepFrom } from '../debugger/listing.ts';
import type { Run } from '../debugger/run.ts';
import { checkScript } from '../formats/check-script.ts';
import { tooManySteps, type Program } from '../formats/program.ts';
import { spliceSteps, withCommand } from './edits.ts';
import { followLines, followStep } from './following.ts';
import type { Revision, Workspace } from './workspace.ts';

const TYPING_PAUSE_MS = 250;

/** The steps that a command would add to a program, or what is wrong with it. */
function parseCommand(command: string, { pages, slots, length }: Program): Program | string {
  const { program, diagnostics } = checkScript('', `pages ${pages}\nslots ${slots}\n${command}`);
  if (diagnostics[0] && !/^(?:pages|slots)\b/i.test(command)) return diagnostics[0].message;
  if (program.length === 0) return 'Type a step, such as alloc 3 12 99. Settings and notes go in the script.';
  return length + program.length > MAX_STEPS ? `${tooManySteps('That would make').message}.` : program;
}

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
  async replaceText(text: string): Promise<void> {
    this.workspace.document.textRevision++;
    this.setText(text);
    await this.runText();
  }

  /** Puts a command after the current step, and runs it. Returns what is wrong with it, or null. */
  async runCommand(typed: string): Promise<string | null> {
    const command = typed.replace(/\s+/g, ' ').trim();
    let refusal: string | null = null;
    await this.workspace.rerun(async (run) => {
      const planned = await this.planCommand(command, run);
      if (typeof planned !== 'string') return planned;
      refusal = planned;
      return null;
    });
    return refusal;
  }

  async undoCommand(): Promise<void> {
    const { insertions } = this.workspace.document;
    await this.workspace.rerun(async ({ program }) => {
      const last = insertions.at(-1);
      if (!last) return null;
      return {
        program: await spliceSteps(program, last.at, last.count),
        step: last.at,
        onSwitch: () => insertions.pop(),
      };
    });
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

  /** Null if the text has errors, which are then shown. */
  private parseText(): Program | null {
    const { document } = this.workspace;
    if (document.text === null) return null;
    const { program, diagnostics } = checkScript(document.name, document.text);
    document.diagnostics = diagnostics;
    return diagnostics.length === 0 ? program : null;
  }

  private runText(): Promise<void> {
    return this.workspace.rerun(() => {
      const program = this.parseText();
      return program && { program };
    });
  }

  /** Text says why the command cannot be run. */
  private async planCommand(command: string, run: Run): Promise<Revision | string> {
    const { document, session } = this.workspace;
    if (session.quiz) return 'End the quiz first.';
    // The text may be ahead of the run.
    const program = document.text === null ? run.program : this.parseText();
    if (program === null) return `Correct line ${document.diagnostics[0]?.line} of the script first.`;
    const added = parseCommand(command, program);
    if (typeof added === 'string') return added;

    if (document.text === null) {
      const at = run.step;
      const onSwitch = (): unknown => document.insertions.push({ at, count: added.length });
      return { program: await spliceSteps(program, at, 0, added), step: at + added.length, onSwitch };
    }
    const at = followStep(run.step, run.program, program);
    document.textRevision++;
    this.setText(withCommand(document.text, program, at, command));
    return { program: this.parseText() ?? program, step: at + added.length };
  }
}
