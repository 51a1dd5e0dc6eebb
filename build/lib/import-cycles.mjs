import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { root } from './paths.mjs';

/** Imports of types count too, since they tie two files together just as much for a reader.
 * @param {string[]} files TypeScript, which names each import's file in full
 * @returns {Promise<string[][]>} at least one cycle from each group of files that import each other */
export async function findImportCycles(files) {
  const { default: ts } = await import('typescript');
  const unvisited = new Set(files);
  /** @param {string} file
   * @param {string[]} importers
   * @returns {string[][]} */
  function visit(file, importers) {
    if (importers.includes(file)) return [[...importers.slice(importers.indexOf(file)), file]];
    if (!unvisited.delete(file)) return [];
    const { importedFiles } = ts.preProcessFile(readFileSync(join(root, file), 'utf8'));
    return importedFiles.flatMap(({ fileName }) =>
      visit(posix.join(posix.dirname(file), fileName), [...importers, file]),
    );
  }
  return files.flatMap((file) => visit(file, []));
}
