// npm run lint checks everything; npm run format mends what can be mended.
import { main, run, runAll, say, toolPath } from './lib/commands.mjs';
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
  await runAll([
    tool('eslint', ['--max-warnings=0', '.']),
    tool('prettier', ['--check', '.']),
    tool('typescript', [], 'tsc'),
    tool('svelte-check', ['--workspace', 'renderer', '--fail-on-warnings']),
    ['clang-format', '--dry-run', '--Werror', ...nativeFiles],
    ...nativeFiles.filter((file) => file.endsWith('.cpp')).map(clangTidy),
  ]);
  say('all checks passed');
});
