import { cpSync } from 'node:fs';

/** Copies a file, or a folder with all that it holds. Without a filter, some releases of Node 22 and 24 die, or copy
 * nothing, where a Windows path is not all ASCII.
 * @param {string} source
 * @param {string} target
 * @param {import('node:fs').CopySyncOptions} [options]
 * @returns {void} */
export function copy(source, target, options = {}) {
  cpSync(source, target, { ...options, recursive: true, filter: options.filter ?? (() => true) });
}
