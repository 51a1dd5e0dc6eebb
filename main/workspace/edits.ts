// How a command becomes a change to a program.
import { commandNamed, commentStart, splitCommand } from '../formats/script-words.ts';
import { firstStepFrom } from '../debugger/listing.ts';
import { Pacer } from '../debugger/pacer.ts';
import { COLUMNS, emptySteps, type Program, type Steps } from '../formats/program.ts';
import { spellSteps } from '../formats/write-script.ts';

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
