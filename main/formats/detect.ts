// Chooses a reader from the first lines of a file. The file's name plays no part.
import { Fault } from './input-error.ts';
import { BANNER_REMEDY, BANNER_START } from './matrix-header.ts';
import { MatrixMarketReader } from './matrix-market.ts';
import type { Reader, StepList } from './program.ts';
import { commandNamed, isComment, splitCommand } from './script-words.ts';
import { ScriptReader } from './script.ts';
import { headerLayout } from './table-cells.ts';
import { TableReader } from './table.ts';
import { DIALECTS, LACKEY, VALGRIND_MESSAGE } from './trace-dialects.ts';
import { TraceReader } from './trace.ts';

export interface Line {
  text: string;
  number: number;
}

/** Not counting comments, of which a file may start with any number up to MOST_SAMPLE_LINES. */
export const SAMPLE_LINES = 200;
export const MOST_SAMPLE_LINES = 5000;

/** "3 3 2", "1 1 5", "2 3 7" would pass for a din trace. */
function looksLikeBareMatrix(lines: Line[]): boolean {
  const [size, ...entries] = lines.map(({ text }) => text.trim().split(/\s+/).map(Number));
  if (size?.length !== 3 || entries.length === 0) return false;
  const [rows = 0, columns = 0] = size;
  return entries.every(([row = 0, column = 0]) => row >= 1 && row <= rows && column >= 1 && column <= columns);
}

/** So would a table without its header, if it has tabs or a third number, and its second column could be slots. */
function looksLikeBareTable(lines: Line[]): boolean {
  const isRow = ({ text }: Line): boolean => /^\d+(?:\t\d{1,3}(?:\t.*)?|\s+\d{1,3}\s+[-+.]?\d\S*)$/.test(text.trim());
  return lines.length > 0 && lines.every(isRow);
}

function startsWithCommand({ text }: Line): boolean {
  return commandNamed(splitCommand(text.trim())[0]) !== undefined;
}

/**
 * A script's notes and comments may well list pages and slots, and a real header may start with "#" or "Alloc #".
 * Such a line is a header only if there is no plainer one, and what follows is more like rows than like steps.
 */
function findHeader(sample: Line[], uncommented: Line[]): { number: number; delimiter: string } | undefined {
  const candidates = sample.flatMap((line) => {
    const layout = headerLayout(line.text);
    return layout ? [{ ...line, ...layout }] : [];
  });
  return (
    candidates.find((line) => !isComment(line.text.trim()) && !startsWithCommand(line)) ??
    candidates.findLast(({ number, delimiter, pageColumn }) => {
      const below = uncommented.filter((line) => line.number > number);
      const rows = below.filter(
        (line) =>
          !startsWithCommand(line) &&
          /^\s*"?\d[\w.,+]*"?\s*$/.test(line.text.split(delimiter)[pageColumn] ?? '') &&
          !LACKEY.parse(line.text),
      );
      return rows.length > below.filter(startsWithCommand).length;
    })
  );
}

function noHeader({ number }: Line): Fault {
  return new Fault(
    'this looks like a table, but no header names both a page and a slot column',
    'Start it with a row such as "page,slot,value", with the same delimiter as the rest; or, if it is a trace, put 0x before its addresses',
    number,
  );
}

export function chooseReader(sample: Line[], steps: StepList): Reader {
  if (sample[0] && BANNER_START.test(sample[0].text)) return new MatrixMarketReader(steps);
  const lines = sample.filter(({ text }) => !isComment(text.trim()));
  const votes = (matches: (text: string) => unknown): number => lines.filter(({ text }) => matches(text)).length;
  const forScript = lines.filter(startsWithCommand).length;
  // The traced program may print anything at all.
  const isLiveLog =
    votes((text) => VALGRIND_MESSAGE.test(text)) > 0 && (forScript === 0 || votes((text) => LACKEY.parse(text)) > 0);
  if (isLiveLog) return new TraceReader(LACKEY, steps);
  const header = findHeader(sample, lines);
  if (header) return new TableReader(header.number, header.delimiter, steps);

  const first = lines[0];
  if (first === undefined) return new ScriptReader(steps);
  if (first.text.trimStart().startsWith('%') || looksLikeBareMatrix(lines)) {
    throw new Fault('this looks like a matrix, but does not start with a banner', BANNER_REMEDY, first.number);
  }
  if (looksLikeBareTable(lines) || (forScript === 0 && /page.*slot|slot.*page/i.test(first.text)))
    throw noHeader(first);
  const tallies = DIALECTS.map((dialect) => votes((text) => dialect.parse(text)));
  const most = Math.max(...tallies);
  if (most > forScript) return new TraceReader(DIALECTS[tallies.indexOf(most)]!, steps);
  if (forScript === 0 && votes((text) => /^\s*"?\d+"?\s*[,;\t]/.test(text)) > 0) throw noHeader(first);
  return new ScriptReader(steps);
}
