// Breakpoint conditions: a small language, parsed and never evaluated as code. "and" binds tighter than "or".
import { MAX_PAGES, MAX_SLOTS, Outcome } from '../../common/model.ts';
import { quoted } from '../../common/wording.ts';
import { namesASlot } from '../formats/write-script.ts';
import type { Trace } from './trace.ts';

export type StepTest = (trace: Trace, index: number) => boolean;

export class ConditionError extends Error {}

const TERMS = 'conflict, miss, page V, slot S, physical > N or moved > N';
const MOST_WORDS = 200;

export const isConflict: StepTest = (trace, index) => trace.outcome[index] === Outcome.conflict;
export const isFailure: StepTest = (trace, index) => trace.outcome[index] === Outcome.failed;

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
    return (trace, index) => left(trace, index) || right(trace, index);
  }

  private both(): StepTest {
    const left = this.term();
    if (!this.accept('and')) return left;
    const right = this.both();
    return (trace, index) => left(trace, index) && right(trace, index);
  }

  private term(): StepTest {
    if (this.accept('conflict')) return isConflict;
    if (this.accept('miss')) return (trace, index) => trace.outcome[index] === Outcome.miss;
    for (const [name, count] of [
      ['page', MAX_PAGES],
      ['slot', MAX_SLOTS],
    ] as const) {
      if (!this.accept(name)) continue;
      const wanted = this.number(`a ${name} from 0 to ${count - 1}`, count);
      return ({ steps }, index) => steps[name][index] === wanted && namesASlot(steps.op[index]!);
    }
    if (this.accept('physical')) {
      const bound = this.bound();
      return (trace, index) => trace.physicalPages[index]! > bound;
    }
    if (this.accept('moved')) {
      const bound = this.bound();
      return (trace, index) => isConflict(trace, index) && trace.moved[index]! > bound;
    }
    if (!this.accept('(')) this.refuse(TERMS);
    const inner = this.either();
    if (!this.accept(')')) this.refuse('")"');
    return inner;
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
