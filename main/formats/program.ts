// What every reader produces: steps as columns, ready to cross into C++.
import { MAX_STEPS, type Backend, type Policy } from '../../common/model.ts';
import { grouped } from '../../common/wording.ts';
import { LimitFault } from './input-error.ts';

export interface Steps {
  length: number;
  op: Uint8Array;
  page: Uint16Array;
  slot: Uint16Array;
  value: Float64Array;
  line: Uint32Array;
}

export interface Description {
  /** What was read, such as "Matrix Market, 5 × 5, 8 entries". */
  summary: string;
  pages: number;
  slots: number;
  policy?: Policy;
  backend?: Backend;
  /** Such as "12 instruction fetches". */
  skipped: string[];
  /** By the index of the step that they go with. */
  notes?: Map<number, string>;
  /** Where an imported virtual page came from. */
  originOf?: (page: number) => string;
}

export interface Program extends Steps, Description {
  name: string;
  /** Why the run holds only the first steps of its file, if it does. */
  partial: string | null;
}

export interface Reader {
  /** Takes a line that is not blank. Throws Fault. */
  read(text: string, line: number): void;
  /** The input has ended. Throws Fault if it should not have. Not called when the input is truncated. */
  end?(): void;
  describe(): Description;
}

const LARGE_STEPS = 1 << 18;

export function tooManySteps(cause = 'the program has'): LimitFault {
  return new LimitFault(`${cause} more than the limit of ${grouped(MAX_STEPS)} steps`, 'Use a smaller input');
}

export const COLUMNS = ['op', 'page', 'slot', 'value', 'line'] as const;

export function emptySteps(length: number): Steps {
  const [op, value, line] = [new Uint8Array(length), new Float64Array(length), new Uint32Array(length)];
  return { length, op, page: new Uint16Array(length), slot: new Uint16Array(length), value, line };
}

export class StepList implements Steps {
  length = 0;
  op = new Uint8Array(0);
  page = new Uint16Array(0);
  slot = new Uint16Array(0);
  value = new Float64Array(0);
  line = new Uint32Array(0);

  /** When `truncating`, steps are taken right up to the limit instead of being refused ahead of it. */
  constructor(private readonly truncating = false) {}

  /** Refuses a known number of steps before any memory is spent on them. */
  expect(count: number, cause: string): void {
    if (!this.truncating && this.length + count > MAX_STEPS) throw tooManySteps(cause);
  }

  push(op: number, page: number, slot: number, value: number, line: number): void {
    const at = this.length;
    if (at === this.op.length) {
      if (at === MAX_STEPS) throw tooManySteps();
      // A large program gets all the room at once. Untouched, it costs no memory, and copying it would take frames.
      this.resize(at < LARGE_STEPS ? Math.max(1024, at * 4) : MAX_STEPS);
    }
    this.op[at] = op;
    this.page[at] = page;
    this.slot[at] = slot;
    this.value[at] = value;
    this.line[at] = line;
    this.length++;
  }

  finish(): Steps {
    const { length, op, page, slot, value, line } = this;
    return {
      length,
      op: op.subarray(0, length),
      page: page.subarray(0, length),
      slot: slot.subarray(0, length),
      value: value.subarray(0, length),
      line: line.subarray(0, length),
    };
  }

  private resize(capacity: number): void {
    const larger = emptySteps(capacity);
    for (const name of COLUMNS) larger[name].set(this[name]);
    Object.assign(this, larger, { length: this.length });
  }
}
