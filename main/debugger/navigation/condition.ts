// Breakpoint conditions: a small language, parsed and never evaluated as code. "and" binds tighter than "or".
import { placeOfCaller, type Caller } from '../../../common/caller.ts';
import { MAX_PAGES, MAX_SLOTS, Outcome } from '../../../common/model.ts';
import { namesASlot } from '../../../common/operations.ts';
import { quoted } from '../../../common/wording.ts';
import { findingsAfter } from '../../formats/heap/describe.ts';
import { callerOf, covers } from '../../formats/program.ts';
import type { StepLog } from '../run/step-log.ts';

export type StepTest = (stepLog: StepLog, index: number) => boolean;

export class ConditionError extends Error {}

const TERMS = 'conflict, miss, created, released, finding, page V, slot S, physical > N, moved > N or from FILE:LINE';
const MOST_WORDS = 200;

export const isConflict: StepTest = (stepLog, index) => stepLog.outcome[index] === Outcome.conflict;
export const isFailure: StepTest = (stepLog, index) => stepLog.outcome[index] === Outcome.failed;

const hasFinding: StepTest = ({ steps }, index) => {
  const [start, end] = findingsAfter(steps, index);
  return start < end;
};

class Parser {
  private at = 0;

  constructor(private readonly words: string[]) {}

  whole(): StepTest {
    const test = this.either();
    if (this.at < this.words.length) this.refuse('"and" or "or"');
    return test;
  }

  private either(): StepTest {
    const left = this.both();
    if (!this.accept('or')) return left;
    const right = this.either();
    return (stepLog, index) => left(stepLog, index) || right(stepLog, index);
  }

  private both(): StepTest {
    const left = this.term();
    if (!this.accept('and')) return left;
    const right = this.both();
    return (stepLog, index) => left(stepLog, index) && right(stepLog, index);
  }

  private term(): StepTest {
    if (this.accept('conflict')) return isConflict;
    if (this.accept('miss')) return (stepLog, index) => stepLog.outcome[index] === Outcome.miss;
    if (this.accept('finding')) return hasFinding;
    if (this.accept('created')) return (stepLog, index) => stepLog.createdPage(index);
    if (this.accept('released')) return (stepLog, index) => stepLog.physicalPages[index]! < stepLog.pagesBefore(index);
    for (const [name, count] of [
      ['page', MAX_PAGES],
      ['slot', MAX_SLOTS],
    ] as const) {
      if (!this.accept(name)) continue;
      const wanted = this.number(`a ${name} from 0 to ${count - 1}`, count);
      return ({ steps }, index) =>
        (name === 'page' ? steps.page[index] === wanted : covers(steps, index, wanted)) && namesASlot(steps.op[index]!);
    }
    if (this.accept('physical')) {
      const bound = this.bound();
      return (stepLog, index) => stepLog.physicalPages[index]! > bound;
    }
    if (this.accept('moved')) {
      const bound = this.bound();
      return (stepLog, index) => isConflict(stepLog, index) && stepLog.movedBy(index) > bound;
    }
    if (this.accept('from')) return this.caller();
    if (!this.accept('(')) this.refuse(TERMS);
    const inner = this.either();
    if (!this.accept(')')) this.refuse('")"');
    return inner;
  }

  /** The end of a file's path is enough, and without a line, any line will do. */
  private caller(): StepTest {
    const wanted = this.words[this.at]?.replaceAll('\\', '/');
    if (wanted === undefined || /^(?:[()<>=!]+|and|or|\d+)$|:$/.test(wanted))
      this.refuse('a file and a line, such as app.js:12, or a function');
    this.at++;
    const isWanted = (caller: Caller): boolean => `/${placeOfCaller(caller).toLowerCase()}`.endsWith(`/${wanted}`);
    const known = new WeakMap<Caller, boolean>();
    return ({ steps }, index) => {
      const caller = callerOf(steps, index);
      if (caller && !known.has(caller)) known.set(caller, isWanted(caller) || isWanted({ ...caller, line: null }));
      return caller !== undefined && known.get(caller)!;
    };
  }

  private bound(): number {
    if (!this.accept('>')) this.refuse('">"');
    return this.number('a whole number', Infinity);
  }

  private number(expected: string, below: number): number {
    const digits = /^v?(\d+|0x[\da-f]+)$/.exec(this.words[this.at] ?? '')?.[1];
    if (digits === undefined || Number(digits) >= below) this.refuse(expected);
    this.at++;
    return Number(digits);
  }

  private accept(word: string): boolean {
    const found = this.words[this.at] === word;
    if (found) this.at++;
    return found;
  }

  private refuse(expected: string): never {
    const found = this.words[this.at];
    throw new ConditionError(
      `Expected ${expected}, but ${found === undefined ? 'the condition ends' : `found ${quoted(found)}`}.`,
    );
  }
}

export function parseCondition(text: string): StepTest {
  const words = text.toLowerCase().match(/[()]|[<>=!]+|[^\s()<>=!]+/g) ?? [];
  if (words.length > MOST_WORDS) throw new ConditionError(`A condition may have at most ${MOST_WORDS} words.`);
  return new Parser(words).whole();
}
