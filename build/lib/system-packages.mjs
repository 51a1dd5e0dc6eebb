// What the operating system must provide. Installed when root on Debian and its kin; otherwise named.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findOnPath, run, say, SetupError } from './commands.mjs';

/** @typedef {{ name: string, present: () => boolean }} Need */

export const MINGW = { command: 'x86_64-w64-mingw32-g++-posix', name: 'g++-mingw-w64-x86-64-posix' };

export const isRoot = process.getuid?.() === 0;

/** @param {string} command
 * @param {string} name the Debian package
 * @returns {Need} */
export function program(command, name = command) {
  return { name, present: () => findOnPath(command) !== undefined };
}

/** @param {string} path
 * @param {string} name
 * @returns {Need} */
export function header(path, name) {
  const folders = ['/usr/include', '/usr/local/include', '/opt/homebrew/include'];
  return { name, present: () => folders.some((folder) => existsSync(`${folder}/${path}`)) };
}

/** @returns {Need[]} */
export function compiler() {
  if (process.platform === 'win32') return [];
  return [program('c++', 'g++'), program('make')];
}

/** @returns {Need[]} */
export function electronLibraries() {
  if (process.platform !== 'linux') return [];
  const libraries = {
    'libgtk-3.so.0': 'libgtk-3-0',
    'libnss3.so': 'libnss3',
    'libasound.so.2': 'libasound2',
    'libgbm.so.1': 'libgbm1',
  };
  return Object.entries(libraries).map(([file, name]) => ({
    name,
    // Where there is no ldconfig there is no telling, and Electron will name what it lacks.
    present: () => {
      const listing = spawnSync('/sbin/ldconfig', ['-p'], { encoding: 'utf8' });
      return listing.status !== 0 || listing.stdout.includes(file);
    },
  }));
}

/** Debian 13 and Ubuntu 24.04 renamed some libraries.
 * @param {string} name
 * @returns {string} */
function localName(name) {
  return spawnSync('apt-cache', ['show', `${name}t64`], { stdio: 'ignore' }).status === 0 ? `${name}t64` : name;
}

/** @param {Need[]} needs
 * @returns {void} */
export function ensureSystemPackages(needs) {
  const missing = [...new Set(needs.filter((need) => !need.present()).map((need) => need.name))];
  if (missing.length === 0) return;
  if (!findOnPath('apt-get')) {
    throw new SetupError(
      `Install these (Debian's names) with your package manager, then try again: ${missing.join(' ')}`,
    );
  }
  if (!isRoot) {
    const command = `sudo apt-get update && sudo apt-get install -y ${missing.map(localName).join(' ')}`;
    throw new SetupError(`Some system packages are missing. Run this, then try again:\n\n  ${command}\n`);
  }
  say(`installing ${missing.join(' ')}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update', '-qq'], { env });
  run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...missing.map(localName)], { env });
}
