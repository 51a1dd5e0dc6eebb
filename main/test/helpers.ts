import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { expect, onTestFinished } from 'vitest';
import { Run, settingsFor, type Choices } from '../debugger/run/run.ts';
import { projectRoot } from '../engine/locations.ts';
import { InputError } from '../formats/input-error.ts';
import type { Program } from '../formats/program.ts';
import { readStream, type ReadOptions } from '../formats/read.ts';
import { spellStep } from '../formats/script/write.ts';
import { Pacer } from '../host/pacer.ts';
import { node } from '../node/machine.ts';

export const pacer = new Pacer(node.clock);

export async function read(input: string | Buffer | Buffer[], options?: ReadOptions) {
  const chunks = Array.isArray(input) ? input : [Buffer.from(input)];
  return (await readStream(node, 'in', Readable.from(chunks), options)).program;
}

export function spelled(program: Program) {
  return Array.from({ length: program.length }, (_, index) => spellStep(program, index));
}

export async function stepsOf(input: Parameters<typeof read>[0]) {
  return spelled(await read(input));
}

/** The message with which the input is refused. */
export async function refusal(input: Parameters<typeof read>[0]) {
  const error = await read(input).then(
    () => null,
    (thrown: unknown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return (error as InputError).message;
}

export function runOf(program: Program, choices: Choices = {}) {
  const run = new Run(node, program, settingsFor(program, choices), true);
  onTestFinished(() => run.close());
  return run;
}

export async function finished(program: Program, choices?: Choices) {
  const run = runOf(program, choices);
  await run.advanceTo(program.length, pacer);
  return run;
}

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'slotscope-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 10 }));
  return folder;
}

/** The real command, with no display. */
export function slotscope(args: string[], input: string | Buffer = '', env: NodeJS.ProcessEnv = {}) {
  const quiet = { DISPLAY: undefined, WAYLAND_DISPLAY: undefined, FORCE_COLOR: undefined, NO_COLOR: undefined };
  return spawnSync(process.execPath, [join(projectRoot, 'build/slotscope.mjs'), ...args], {
    input,
    encoding: 'utf8',
    env: { ...process.env, ...quiet, ...env },
  });
}
