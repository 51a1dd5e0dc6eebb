// Any program, or part of one, as script text.
import { Op } from '../../common/model.ts';
import { printable } from '../../common/wording.ts';
import type { Program, Steps } from './program.ts';

const COMMAND_OF_OP = ['alloc', 'alloc', 'get', 'set', 'free', 'compact', 'expect', 'expect', 'expect'];

export function commandOf(op: number): string {
  return COMMAND_OF_OP[op]!;
}

/** False for steps that are about the whole memory. */
export function namesASlot(op: number): boolean {
  return op !== Op.Compact && op !== Op.ExpectPhysical;
}

export function spellStep(steps: Steps, index: number, slots = String(steps.slot[index])): string {
  const op = steps.op[index]!;
  if (op === Op.Compact) return 'compact';
  if (op === Op.ExpectPhysical) return `expect physical ${steps.value[index]}`;
  const start = `${commandOf(op)} ${steps.page[index]} ${slots}`;
  if (op === Op.ExpectEmpty) return `${start} empty`;
  return op === Op.Alloc || op === Op.Set || op === Op.ExpectValue ? `${start} ${steps.value[index]}` : start;
}

/** Steps from `start` up to `end`, with each run of slots from one source line as a range. */
export function* spellSteps(
  program: Program,
  start: number,
  end: number,
  notes?: Map<number, string>,
): Generator<string> {
  const { op, page, slot, value, line } = program;
  for (let first = start, next; first < end; first = next) {
    const continues = (index: number): boolean =>
      slot[index] === slot[index - 1]! + 1 &&
      [line, op, page, value].every((column) => column[index] === column[first]) &&
      !notes?.has(index);
    for (next = first + 1; next < end && continues(next);) next++;
    const note = notes?.get(first);
    if (note !== undefined) yield `note ${note}`;
    yield spellStep(program, first, next - first > 1 ? `${slot[first]}..${slot[next - 1]}` : undefined);
  }
}

export function* scriptLines(program: Program): Generator<string> {
  yield `# From ${printable(program.name)} (${program.summary}).`;
  if (program.partial !== null) yield `# ${program.partial}`;
  yield `pages ${program.pages}`;
  yield `slots ${program.slots}`;
  if (program.policy) yield `policy ${program.policy}`;
  if (program.backend) yield `backend ${program.backend}`;
  for (let page = 0; program.originOf && page < program.pages; page++) yield `# V${page}: ${program.originOf(page)}`;
  yield* spellSteps(program, 0, program.length, program.notes);
}
