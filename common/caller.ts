// Where a program called the library, as a recording's comments give it.

export const RECORDING_HEADER = '# Recorded by Slotscope.';

export interface Caller {
  file: string;
  line: number;
  text: string;
}

export function spellCaller({ file, line, text }: Caller): string {
  return `${file}:${line}: ${text}`.trimEnd();
}

/** As one word of a condition. */
export function placeOfCaller({ file, line }: Caller): string {
  return `${file.replace(/[\s()<>=!]/g, '_').replaceAll('\\', '/')}:${line}`;
}
