// Reads a script that is being edited: every error is wanted, not just the first.
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Diagnostic } from '../../common/view.ts';
import { decode } from './decode.ts';
import { Fault, InputError } from './input-error.ts';
import { LineSplitter } from './lines.ts';
import { StepList, type Program } from './program.ts';
import { MAX_EDITABLE_CHARACTERS } from './read.ts';
import { ScriptReader } from './script.ts';

const MOST_DIAGNOSTICS = 100;

/** The program is meaningful only if there are no diagnostics. */
export function checkScript(name: string, text: string): { program: Program; diagnostics: Diagnostic[] } {
  const steps = new StepList();
  const reader = new ScriptReader(steps);
  const diagnostics: Diagnostic[] = [];
  const collect = (action: () => void): void => {
    try {
      if (diagnostics.length < MOST_DIAGNOSTICS) action();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      diagnostics.push({ line: splitter.line, message: `${error.message}. ${error.remedy}.` });
    }
  };
  const splitter = new LineSplitter((line, number) => {
    collect(() => {
      reader.read(line, number);
    });
  });
  collect(() => splitter.split(text));
  reader.end();
  return { program: { name, partial: null, ...steps.finish(), ...reader.describe() }, diagnostics };
}

export async function canBeMended(error: unknown, path: string): Promise<boolean> {
  return error instanceof InputError && error.inScript && (await stat(path)).size <= MAX_EDITABLE_CHARACTERS;
}

/** A file's text, without judging it, so that a script with errors can be opened and mended. */
export async function readText(path: string): Promise<{ text: string; crlf: boolean }> {
  const splitter = new LineSplitter(() => undefined);
  let text = '';
  for await (const chunk of (await decode(createReadStream(path))).chunks) text += splitter.push(chunk);
  return { text: text + splitter.end(), crlf: splitter.sawCrlf };
}
