// Reads a script's title, ask, challenge, hint and solution lines.
import { ConditionError, readCondition } from '../../../common/condition.ts';
import { COMMAND, type LessonCommand } from '../../../common/operations.ts';
import { Fault } from '../fault.ts';

export interface LessonLines {
  title: string | null;
  /** By the index of the step that each comes before. */
  asks: Map<number, string>;
  challenge: { condition: string; text: string; hint: string | null; solution: string[] } | null;
}

/** Several lines for one step are one text. */
export function addWords(words: Map<number, string>, index: number, text: string): void {
  const earlier = words.get(index);
  words.set(index, earlier === undefined ? text : `${earlier} ${text}`);
}

function parseChallenge(line: string): LessonLines['challenge'] {
  // A colon before a digit is part of the condition, as in "from app.js:12".
  const [, condition = '', text = ''] = /^(.*?):(?!\d)\s*(.*)$/.exec(line) ?? [];
  const example = 'as in "challenge conflict: Make a page move."';
  if (text === '')
    throw new Fault('this challenge has no text after a colon', `Write a condition and a task, ${example}`);
  try {
    readCondition(condition);
  } catch (error) {
    if (!(error instanceof ConditionError)) throw error;
    throw new Fault(
      `its condition is wrong. ${error.message.replace(/\.$/, '')}`,
      `Write a breakpoint condition before the colon, ${example}`,
    );
  }
  return { condition: condition.trim(), text, hint: null, solution: [] };
}

export class LessonReader {
  readonly lines: LessonLines = { title: null, asks: new Map(), challenge: null };
  private readonly givenOn = new Map<LessonCommand, number>();

  /** `nextStep` is the index of the step that follows. */
  read(command: LessonCommand, text: string, line: number, nextStep: number): void {
    const { lines } = this;
    if (text === '') throw new Fault(`nothing follows ${command}`, `Write ${command} ${COMMAND[command].forms[0]}`);
    const earlier = this.givenOn.get(command);
    if (earlier !== undefined && command !== 'ask' && command !== 'solution')
      throw new Fault(`there is already a ${command} on line ${earlier}`, 'Remove one of the two');
    this.givenOn.set(command, line);
    if (command === 'title') lines.title = text;
    else if (command === 'ask') addWords(lines.asks, nextStep, text);
    else if (command === 'challenge') lines.challenge = parseChallenge(text);
    else if (!this.givenOn.has('challenge'))
      throw new Fault(`this ${command} has no challenge above it`, 'Move it below the challenge line');
    else if (command === 'solution') lines.challenge?.solution.push(text);
    else if (lines.challenge) lines.challenge.hint = text;
  }
}
