// The likeliest columns of a trace that is in no known dialect. It is only ever offered, never taken.
import type { Column } from '../../../common/reading.ts';
import { LayoutFault } from '../fault.ts';
import type { Line } from '../sample.ts';
import { describedDialect, OP_WORDS, splitFields } from './dialect.ts';
import { NUMERIC } from './evidence.ts';

export const MOST_COLUMNS = 16;

export function guessColumns(lines: Line[]): Column[] {
  const numeric = lines
    .map(({ text }) => splitFields(text))
    .filter((fields) => fields.some((field) => NUMERIC.test(field)));
  // A number alone, such as a count of the other lines, says nothing of their columns.
  const several = numeric.filter(({ length }) => length > 1);
  const rows = 2 * several.length > numeric.length ? several : numeric;
  const width = Math.min(MOST_COLUMNS, Math.max(1, ...rows.map(({ length }) => length)));
  const cells = Array.from({ length: width }, (_, at) => rows.flatMap((fields) => fields[at] ?? []));
  const mostly = (at: number, test: (cell: string) => boolean): boolean =>
    cells[at]!.filter(test).length * 4 >= rows.length * 3;
  const worded = cells.findIndex(
    (column, at) =>
      column.some((cell) => Object.hasOwn(OP_WORDS, cell.toLowerCase())) &&
      mostly(at, (cell) => /^[a-z_]+$/i.test(cell)),
  );
  // Of several columns of 0 and 1, none is likelier than the others.
  const labelled = cells.flatMap((column, at) =>
    column.includes('0') && column.includes('1') && column.every((cell) => /^[012]$/.test(cell)) ? [at] : [],
  );
  const op = worded === -1 && labelled.length === 1 ? labelled[0]! : worded;
  const lengths = cells.map((column, at) =>
    mostly(at, (cell) => NUMERIC.test(cell) && !cell.endsWith(':')) ? column.join('').length / column.length : 0,
  );
  const isLong = (length: number): boolean => length > 0 && length >= 0.6 * Math.max(...lengths);
  const afterOp = op === -1 ? -1 : lengths.findIndex((length, at) => at > op && isLong(length));
  const address = afterOp === -1 ? Math.max(0, lengths.findIndex(isLong)) : afterOp;
  const hex = cells[address]!.some((cell) => /[a-fx]|^0\d/i.test(cell));
  return cells.map((_, at) => (at === address ? (hex ? 'addr' : 'addr:dec') : at === op ? 'op' : '_'));
}

/** Those that the guess would not read. */
export function linesBeyondGuess(lines: Line[]): Line[] {
  const guessed = describedDialect(guessColumns(lines));
  return lines.filter(({ text }) => guessed.parse(text) === null);
}

export function describeWith(lines: Line[]): string {
  const [odd, ...others] = linesBeyondGuess(lines);
  const proviso = odd && others.length === 0 ? `, and remove line ${odd.number}, which does not have them` : '';
  return `say what each column is, as in --columns "${guessColumns(lines).join(' ')}"${proviso}`;
}

/** For lines of data that no dialect fits. It claims no more than can be seen. */
export function unknownTrace(lines: Line[], line: number): LayoutFault {
  const pairs = lines.every(({ text }) => /^\s*\d+[\s,]+\d+(?:[\s,]+[-+.\de]+)?\s*$/.test(text));
  const cause = pairs
    ? 'these are pairs of whole numbers, as in the edge list of a graph, and no trace of a known kind'
    : 'these columns are not those of any known trace';
  const graph = pairs ? 'Save a graph as a Matrix Market file. ' : '';
  return new LayoutFault(cause, `${graph}If it is a trace, ${describeWith(lines)}`, line);
}
