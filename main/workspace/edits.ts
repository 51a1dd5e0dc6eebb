// How a change to a program moves the things that point into it, and how a command becomes such a change.
import { commandNamed, commentStart, splitCommand } from '../formats/script-words.ts';
import { firstStepFrom } from '../debugger/listing.ts';
import { Pacer } from '../debugger/pacer.ts';
import { COLUMNS, emptySteps, type Program, type Steps } from '../formats/program.ts';
import { spellSteps } from '../formats/write-script.ts';

/** How many items at the start, and then at the end, two sequences have in common. */
function commonEnds(
  before: number,
  after: number,
  same: (oldIndex: number, newIndex: number) => boolean,
): [number, number] {
  const most = Math.min(before, after);
  let [head, tail] = [0, 0];
  while (head < most && same(head, head)) head++;
  while (head + tail < most && same(before - 1 - tail, after - 1 - tail)) tail++;
  return [head, tail];
}

/** The step of the new program that is where `step` was in the old one. */
export function followStep(step: number, before: Steps, after: Steps): number {
  const [head, tail] = commonEnds(
    before.length,
    after.length,
    (a, b) =>
      before.op[a] === after.op[b] &&
      before.page[a] === after.page[b] &&
      before.slot[a] === after.slot[b] &&
      before.value[a] === after.value[b],
  );
  if (step <= head) return step;
  return step > before.length - tail ? step + after.length - before.length : Math.min(step, after.length - tail);
}

/** Lines that were deleted drop out. */
export function followLines(lines: Iterable<number>, beforeText: string, afterText: string): number[] {
  const [before, after] = [beforeText.split('\n'), afterText.split('\n')];
  const [head, tail] = commonEnds(before.length, after.length, (a, b) => before[a] === after[b]);
  return [...lines].flatMap((line) => {
    if (line > before.length - tail) return [line + after.length - before.length];
    return line <= Math.max(head, after.length - tail) ? [line] : [];
  });
}

/** The script with `command` as its next line after `step`. A range that is part done is split in two. */
export function withCommand(text: string, program: Program, step: number, command: string): string {
  const lines = text.split('\n');
  if (step === 0) {
    let at = program.length > 0 ? program.line[0]! - 1 : lines.length - (lines.at(-1) === '' ? 1 : 0);
    // The first step keeps its notes.
    while (program.length > 0 && at > 0 && commandNamed(splitCommand(lines[at - 1]!.trim())[0]) === 'note') at--;
    lines.splice(at, 0, command);
    return lines.join('\n');
  }
  const line = program.line[step - 1]!;
  const [start, end] = [firstStepFrom(program, line), firstStepFrom(program, line + 1)];
  const source = lines[line - 1]!;
  let replacement = [source, command];
  if (step < end) {
    const comment = source.slice(commentStart(source));
    replacement = [
      ...(comment ? [comment] : []),
      ...spellSteps(program, start, step),
      command,
      ...spellSteps(program, step, end),
    ];
  }
  return [...lines.slice(0, line - 1), ...replacement, ...lines.slice(line)].join('\n');
}

const COPY_STEPS = 32_768;

/** For a program without text: `count` steps at index `at` are replaced by `added`, which count as the line before. */
export async function spliceSteps(
  program: Program,
  at: number,
  count: number,
  added = emptySteps(0),
): Promise<Program> {
  const growth = added.length - count;
  const steps = emptySteps(program.length + growth);
  const pacer = new Pacer();
  const copy = async (from: Steps, start: number, end: number, to: number): Promise<void> => {
    for (let next = start; next < end; next += COPY_STEPS) {
      for (const name of COLUMNS)
        steps[name].set(from[name].subarray(next, Math.min(end, next + COPY_STEPS)), to + next - start);
      await pacer.tick();
    }
  };
  await copy(program, 0, at, 0);
  await copy(added, 0, added.length, at);
  await copy(program, at + count, program.length, at + added.length);
  steps.line.fill(program.line[at - 1] ?? 1, at, at + added.length);
  const notes = [...(program.notes ?? [])].map(([index, note]) => [index < at ? index : index + growth, note] as const);
  return { ...program, ...steps, notes: new Map(notes) };
}
