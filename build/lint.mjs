// npm run lint checks everything; npm run format mends what can be mended.
import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';
import { main, run, say, SetupError, toolPath } from './lib/commands.mjs';
import { root } from './lib/paths.mjs';
import { installDependencies } from './lib/setup.mjs';
import { filesUnder } from './lib/staleness.mjs';
import { ensureSystemPackages, header, MINGW, program } from './lib/system-packages.mjs';

const nativeFiles = [...filesUnder('native'), 'examples/assignment/starter.cpp'];

/** @param {string} packageName
 * @param {string[]} args
 * @param {string} [command]
 * @returns {string[]} */
function tool(packageName, args, command) {
  return [process.execPath, toolPath(packageName, command), ...args];
}

/** @param {string} file
 * @returns {string[]} */
function clangTidy(file) {
  const addon = ['node-addon-api', 'node-api-headers/include'].map((path) => `-isystem${root}node_modules/${path}`);
  const flags = [
    '-std=c++20',
    `-I${root}native`,
    ...addon,
    '-DNAPI_CPP_EXCEPTIONS',
    '-DDOCTEST_CONFIG_SUPER_FAST_ASSERTS',
  ];
  if (file.includes('windows_')) {
    // Clang does not find the C++ headers of Debian's MinGW by itself.
    const library = run(MINGW.command, ['-print-file-name=include']).trim();
    flags.push('--target=x86_64-w64-mingw32', `-isystem${library}/c++`, `-isystem${library}/c++/x86_64-w64-mingw32`);
  }
  // Path analysis of the tests is slow, and adds little to running them under the sanitizers.
  const checks = file.startsWith('native/test/') ? ['--checks=-clang-analyzer-*'] : [];
  return ['clang-tidy', '--quiet', ...checks, file, '--', ...flags];
}

/** @param {string[][]} commands
 * @returns {Promise<void>} */
async function runAll(commands) {
  const waiting = [...commands];
  let failures = 0;
  /** @returns {Promise<void>} */
  async function work() {
    for (let next; (next = waiting.shift());) {
      const [command = '', ...args] = next;
      await promisify(execFile)(command, args, { cwd: root, maxBuffer: 1 << 26 }).catch((error) => {
        failures++;
        console.error(`${error.stdout}${error.message}`);
      });
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (failures > 0) throw new SetupError(`${failures} of ${commands.length} checks failed`);
  say(`all ${commands.length} checks passed`);
}

await main(async () => {
  await installDependencies();
  ensureSystemPackages([program('clang-format')]);
  if (process.argv.includes('--fix'))
    return runAll([tool('prettier', ['--write', '.']), ['clang-format', '-i', ...nativeFiles]]);
  ensureSystemPackages([
    program('clang-tidy'),
    program(MINGW.command, MINGW.name),
    header('doctest/doctest.h', 'doctest-dev'),
    header('absl/container/flat_hash_map.h', 'libabsl-dev'),
  ]);
  return runAll([
    tool('eslint', ['--max-warnings=0', '.']),
    tool('prettier', ['--check', '.']),
    tool('typescript', [], 'tsc'),
    tool('svelte-check', ['--workspace', 'renderer', '--fail-on-warnings']),
    ['clang-format', '--dry-run', '--Werror', ...nativeFiles],
    ...nativeFiles.filter((file) => file.endsWith('.cpp')).map(clangTidy),
  ]);
});
