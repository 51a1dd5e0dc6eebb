// Reads .slots scripts.
import { BACKENDS, DEFAULT_SETTINGS, MAX_PAGES, MAX_VALUE, Op, POLICIES, SLOT_COUNTS } from '../../common/model.ts';
import { listed, quoted } from '../../common/wording.ts';
import { Fault } from './input-error.ts';
import type { Description, Reader, StepList } from './program.ts';
import {
  commandNamed,
  isComment,
  parseChoice,
  parseNumber,
  splitArguments,
  splitCommand,
  unknownCommand,
  type Command,
} from './script-words.ts';

type Range = [first: number, last: number];
type Setting = 'pages' | 'slots' | 'policy' | 'backend';

const USAGE: Record<Exclude<Command, 'note'>, { counts: number[]; form: string }> = {
  alloc: { counts: [2, 3], form: 'alloc PAGE SLOT [VALUE]' },
  get: { counts: [2], form: 'get PAGE SLOT' },
  set: { counts: [3], form: 'set PAGE SLOT VALUE' },
  free: { counts: [2], form: 'free PAGE SLOT' },
  compact: { counts: [0], form: 'compact' },
  expect: { counts: [3], form: 'expect PAGE SLOT VALUE, expect PAGE SLOT empty, or expect physical COUNT' },
  pages: { counts: [1], form: 'pages COUNT' },
  slots: { counts: [1], form: 'slots COUNT' },
  policy: { counts: [1], form: 'policy NAME' },
  backend: { counts: [1], form: 'backend NAME' },
};

/** Nearly every line of a large script. */
const PLAIN_ALLOC = /^alloc (\d+) (\d+) (\d+)$/;

function parseValue(word: string, what: string): number {
  const value = parseNumber(word, what);
  if (value > MAX_VALUE) throw new Fault(`${what} ${quoted(word)} does not fit in 48 bits`, `Use 0 to ${MAX_VALUE}`);
  return value;
}

function parseRange(word: string, what: 'page' | 'slot', count: number): Range {
  if (/^\d+(?:[-–:…]|\.{3})\d+$/.test(word)) {
    throw new Fault(`${quoted(word)} is not how a range is written`, `Write ${word.replace(/\D+/, '..').slice(0, 40)}`);
  }
  const ends = word.split('..').map((end) => parseNumber(what === 'page' ? end.replace(/^v(?=\d)/i, '') : end, what));
  const [first = 0, last = first] = ends;
  if (ends.length > 2 || last < first) {
    throw new Fault(`${quoted(word)} is not a rising range`, 'Write the lower end first, as in 0..3');
  }
  if (last >= count) {
    const canGrow = count < (what === 'page' ? MAX_PAGES : DEFAULT_SETTINGS.slots);
    throw new Fault(
      `${what} ${word.slice(0, 40)} is out of range`,
      `Use 0 to ${count - 1}${canGrow ? `, or set a larger "${what}s" before the first step` : ''}`,
    );
  }
  return [first, last];
}

export class ScriptReader implements Reader {
  private readonly settings: Pick<Description, Setting> = {
    pages: DEFAULT_SETTINGS.pages,
    slots: DEFAULT_SETTINGS.slots,
  };
  private readonly settingLines = new Map<Setting, number>();
  private readonly notes = new Map<number, string>();

  constructor(private readonly steps: StepList) {}

  read(text: string, line: number): void {
    if (this.readPlainAlloc(text, line)) return;
    const trimmed = text.trim();
    if (isComment(trimmed)) return;
    const [word, rest] = splitCommand(trimmed);
    const command = commandNamed(word);
    if (command === undefined) throw unknownCommand(word, this.steps.length + this.settingLines.size > 0);
    if (command === 'note') this.addNote(this.steps.length, rest.replace(/^[:,]/, '').trim());
    else this.readCommand(command, splitArguments(rest.replace(/^\s*[:=]/, '')), line);
  }

  /** A note after the last step goes with the last step. */
  end(): void {
    const { length } = this.steps;
    const trailing = this.notes.get(length);
    if (trailing === undefined || length === 0) return;
    this.notes.delete(length);
    this.addNote(length - 1, trailing);
  }

  describe(): Description {
    return { summary: 'Script', skipped: [], notes: this.notes, ...this.settings };
  }

  private readPlainAlloc(text: string, line: number): boolean {
    const match = PLAIN_ALLOC.exec(text);
    if (match === null) return false;
    const page = Number(match[1]);
    const slot = Number(match[2]);
    const value = Number(match[3]);
    if (page >= this.settings.pages || slot >= this.settings.slots || value > MAX_VALUE) return false;
    this.steps.push(Op.Alloc, page, slot, value, line);
    return true;
  }

  private addNote(index: number, text: string): void {
    const earlier = this.notes.get(index);
    this.notes.set(index, earlier === undefined ? text : `${earlier} ${text}`);
  }

  private readCommand(command: keyof typeof USAGE, words: string[], line: number): void {
    const [first = '', second = '', third] = words;
    const countsPages = command === 'expect' && first.toLowerCase() === 'physical';
    const { counts, form } = USAGE[command];
    if (countsPages ? words.length !== 2 : !counts.includes(words.length)) {
      const problem = words.length < (countsPages ? 2 : counts[0]!) ? 'few' : 'many';
      throw new Fault(`${command} has too ${problem} arguments`, `Write ${form}`);
    }
    if (command === 'pages' || command === 'slots' || command === 'policy' || command === 'backend') {
      this.readSetting(command, first, line);
    } else if (command === 'compact') {
      this.steps.push(Op.Compact, 0, 0, 0, line);
    } else if (countsPages) {
      this.steps.push(Op.ExpectPhysical, 0, 0, parseValue(second, 'count'), line);
    } else {
      const pages = parseRange(first, 'page', this.settings.pages);
      const slots = parseRange(second, 'slot', this.settings.slots);
      if (command === 'expect' && /^(?:empty|null)$/i.test(third ?? ''))
        this.addSteps(Op.ExpectEmpty, pages, slots, 0, line);
      else {
        const alloc = third === undefined ? Op.AllocWithoutValue : Op.Alloc;
        const op = { alloc, get: Op.Get, set: Op.Set, free: Op.Free, expect: Op.ExpectValue }[command];
        this.addSteps(op, pages, slots, third === undefined ? 0 : parseValue(third, 'value'), line);
      }
    }
  }

  private addSteps(op: number, pages: Range, slots: Range, value: number, line: number): void {
    this.steps.expect((pages[1] - pages[0] + 1) * (slots[1] - slots[0] + 1), 'this line makes');
    for (let page = pages[0]; page <= pages[1]; page++) {
      for (let slot = slots[0]; slot <= slots[1]; slot++) this.steps.push(op, page, slot, value, line);
    }
  }

  private readSetting(name: Setting, word: string, line: number): void {
    if (this.steps.length > 0)
      throw new Fault(`${name} comes after a step`, `Move it above line ${this.steps.line[0]}`);
    const earlier = this.settingLines.get(name);
    if (earlier !== undefined) throw new Fault(`${name} was already set on line ${earlier}`, 'Remove one of the two');
    if (name === 'policy') this.settings.policy = parseChoice(word, name, POLICIES);
    else if (name === 'backend') this.settings.backend = parseChoice(word, name, BACKENDS);
    else {
      const count = parseNumber(word, name);
      const valid = name === 'pages' ? count >= 1 && count <= MAX_PAGES : SLOT_COUNTS.includes(count);
      const range = name === 'pages' ? `1 to ${MAX_PAGES}` : listed(SLOT_COUNTS, Infinity, 'or');
      if (!valid) throw new Fault(`${name} cannot be ${word.slice(0, 40)}`, `Use ${range}`);
      this.settings[name] = count;
    }
    this.settingLines.set(name, line);
  }
}
