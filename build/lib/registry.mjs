// Programs that are fetched from the npm registry without being dependencies, and kept for every checkout to use.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { npm, run, say } from './commands.mjs';

const cacheFolder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'slotscope');

/** The folder appears whole or not at all.
 * @param {string} name
 * @param {string} spec
 * @param {(archive: string, work: string) => string} unpack returns the folder that it made under `work`
 * @returns {string} the folder */
export function fetchOnce(name, spec, unpack) {
  const destination = join(cacheFolder, name);
  if (existsSync(destination)) return destination;
  say(`fetching ${name} from the npm registry`);
  mkdirSync(cacheFolder, { recursive: true });
  const work = mkdtempSync(join(cacheFolder, 'unpacking-'));
  try {
    const archive = npm(['pack', '--ignore-scripts', '--silent', '--no-json', spec], { cwd: work }).trim();
    const unpacked = unpack(join(work, archive), work);
    if (!existsSync(destination)) renameSync(unpacked, destination);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
  return destination;
}

/** Another Node, to test on.
 * @param {'linux' | 'win'} system
 * @param {string} version
 * @returns {string} the executable */
export function fetchNode(system, version) {
  const folder = fetchOnce(`node-${system}-${version}`, `node-${system}-x64@${version}`, (archive, work) => {
    run('tar', ['--exclude=openssl', '-xzf', archive], { cwd: work });
    return join(work, 'package');
  });
  return join(folder, system === 'win' ? 'bin/node.exe' : 'bin/node');
}
