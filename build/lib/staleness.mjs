import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { out, root } from './paths.mjs';

/** @param {string} path relative to the project
 * @returns {string[]} */
export function filesUnder(path) {
  if (!statSync(join(root, path)).isDirectory()) return [path];
  return readdirSync(join(root, path))
    .sort()
    .flatMap((name) => filesUnder(`${path}/${name}`));
}

/** Builds unless the outputs exist and the inputs' contents are those of the last successful build.
 * @param {{ name: string, inputs: string[], outputs: string[] }} target
 * @param {() => unknown} build
 * @returns {Promise<void>} */
export async function whenStale({ name, inputs, outputs }, build) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(join(root, file)));
  const digest = hash.digest('hex');
  const stamp = join(out, 'stamps', name);
  const built = outputs.every((output) => existsSync(join(root, output)));
  if (built && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  rmSync(stamp, { force: true });
  await build();
  mkdirSync(join(out, 'stamps'), { recursive: true });
  writeFileSync(stamp, digest);
}

/** CMake cannot recover from a failed first configure, or from a move, so such a folder is started again.
 * @param {string} folder
 * @param {string} source
 * @param {() => unknown} build
 * @returns {void} */
export function inBuildFolder(folder, source, build) {
  const stamp = join(folder, 'built-from');
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== source) rmSync(folder, { recursive: true, force: true });
  build();
  writeFileSync(stamp, source);
}
