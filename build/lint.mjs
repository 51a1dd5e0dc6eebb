// npm run lint checks everything; npm run format mends what can be mended.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { main, run, runAll, say, SetupError, toolPath } from './lib/commands.mjs';
import { out, root } from './lib/paths.mjs';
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

/** Reading the headers is most of clang-tidy's work, so these folders' files are read as one. The analyser looks into
 * included sources only under such a name.
 * @param {string[]} files
 * @returns {string[]} */
function joinedByFolder(files) {
  mkdirSync(join(out, 'lint'), { recursive: true });
  const units = ['addon', 'core', 'test'].map((name) => {
    const members = files.filter((file) => file.startsWith(`native/${name}/`) && !file.endsWith('/main.cpp'));
    const unit = `out/lint/UnifiedSource-${name}.cpp`;
    const lines = members.map((file) => `#include "../../${file}"  // NOLINT(bugprone-suspicious-include)\n`);
    writeFileSync(join(root, unit), lines.join(''));
    return { unit, members };
  });
  return [
    ...units.map(({ unit }) => unit),
    ...files.filter((file) => !units.some(({ members }) => members.includes(file))),
  ];
}

/** @returns {Promise<void>} */
async function checkWorkflows() {
  const { createLinter } = await import('actionlint');
  for (const file of filesUnder('.github/workflows')) {
    const found = (await createLinter())(readFileSync(join(root, file), 'utf8'), file);
    if (found.length > 0)
      throw new SetupError(found.map(({ line, message }) => `${file}:${line}: ${message}`).join('\n'));
  }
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
  const checks = /native\/test\/|-test\.cpp/.test(file) ? ['--checks=-clang-analyzer-*'] : [];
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
  await checkWorkflows();
  await runAll([
    tool('eslint', ['--max-warnings=0', '.']),
    tool('prettier', ['--check', '.']),
    tool('typescript', [], 'tsc'),
    tool('svelte-check', ['--workspace', 'renderer', '--fail-on-warnings']),
    ['clang-format', '--dry-run', '--Werror', ...nativeFiles],
    ...joinedByFolder(nativeFiles.filter((file) => file.endsWith('.cpp'))).map(clangTidy),
  ]);
  say('all checks passed');
});
