import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Column } from '../../common/reading.ts';
import { readFile } from '../formats/read.ts';
import { node } from '../node/machine.ts';

export const corpus = process.env.SLOTSCOPE_CORPUS ?? '';
if (!corpus) console.warn('The corpus tests were skipped: set SLOTSCOPE_CORPUS to the folder that holds expected.tsv.');

export function rowsOf(table: string) {
  const lines = corpus ? readFileSync(join(corpus, table), 'utf8').trim().split('\n') : [];
  return lines.slice(1).map((row) => row.split('\t'));
}

export async function openInCorpus(file: string, columns = '') {
  const options = columns ? { columns: columns.split(' ') as Column[] } : {};
  return (await readFile(node, join(corpus, file), file, options)).program;
}
