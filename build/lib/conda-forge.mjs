// Programs for the checks that Debian lacks, in conda-forge's builds.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath, run, say, SetupError } from './commands.mjs';
import { out } from './paths.mjs';

/** @param {string} name of the package
 * @param {string} version
 * @param {string} executable its path in the package
 * @param {string} [platform] conda's name for one other than this machine's
 * @returns {string} the executable */
export function fromCondaForge(name, version, executable, platform) {
  const prefix = join(out, 'conda-forge', `${name}-${version}-${platform ?? 'native'}`);
  const path = join(prefix, executable);
  if (existsSync(path)) return path;
  if (!findOnPath('micromamba'))
    throw new SetupError(`This needs ${name} ${version} from conda-forge. Install micromamba, then try again.`);
  say(`installing ${name} ${version} from conda-forge`);
  const source = ['--override-channels', '--channel', 'conda-forge', ...(platform ? ['--platform', platform] : [])];
  run('micromamba', ['create', '--yes', '--quiet', '--prefix', prefix, ...source, `${name}=${version}`]);
  return path;
}
