// npm test [-- PART...], where a part is native, unit, app, soak, windows or release. The last two are slow and Linux-only.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { main, run, SetupError, toolPath } from './lib/commands.mjs';
import { buildVariant } from './lib/native.mjs';
import { executableSuffix, out, root } from './lib/paths.mjs';
import { setUp } from './lib/setup.mjs';
import { ensureSystemPackages, header, MINGW, program } from './lib/system-packages.mjs';
import { driveApp } from './lib/tools.mjs';

const nativeTestNeeds = [program('cmake'), header('doctest/doctest.h', 'doctest-dev')];

/** @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {void} */
function vitest(args, env = process.env) {
  run(process.execPath, [toolPath('vitest'), 'run', '--reporter=dot', ...args], { stdio: 'inherit', env });
}

/** @param {string[]} projects
 * @returns {void} */
function playwright(...projects) {
  driveApp([toolPath('@playwright/test', 'playwright'), 'test', '--config', 'e2e', '--project', ...projects]);
}

/** @type {Record<string, () => void>} */
const PARTS = {
  native() {
    ensureSystemPackages(nativeTestNeeds);
    const sanitize = process.platform === 'win32' ? 'OFF' : 'ON';
    const folder = buildVariant('native-tests', ['-DSLOTSCOPE_TESTS=ON', `-DSLOTSCOPE_SANITIZE=${sanitize}`]);
    run(join(folder, `native-tests${executableSuffix}`), [], { stdio: 'inherit' });
  },
  unit: () => vitest([]),
  app: () => playwright('app'),
  soak: () => playwright('random', 'aliased'),
  windows() {
    ensureSystemPackages([
      ...nativeTestNeeds,
      program(MINGW.command, MINGW.name),
      program('wine'),
      program('wine', 'wine64'),
    ]);
    const folder = buildVariant('windows', [
      '-DSLOTSCOPE_TESTS=ON',
      `-DCMAKE_TOOLCHAIN_FILE=${root}/build/mingw.cmake`,
    ]);
    // Without the overrides, Wine offers to download .NET and a browser engine.
    const wine = { WINEPREFIX: join(out, 'wine'), WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=' };
    const env = { ...process.env, ...wine, SLOTSCOPE_WINDOWS_LAB: join(folder, 'slotscope-lab.exe') };
    run('wine', [join(folder, 'native-tests.exe')], { stdio: 'inherit', env });
    vitest(['main/lab', '--testNamePattern', 'under Wine'], env);
  },
  release() {
    ensureSystemPackages([program('chromium'), program('git'), program('python3'), program('ps', 'procps')]);
    run(process.execPath, ['build/package.mjs'], { stdio: 'inherit' });
    playwright('release');
  },
};

/** Its output is printed when it has ended.
 * @param {string} part
 * @returns {Promise<boolean>} whether it passed */
async function startPart(part) {
  const log = join(out, `${part}.log`);
  const descriptor = openSync(log, 'w');
  const child = spawn(process.execPath, ['build/test.mjs', part], {
    cwd: root,
    stdio: ['ignore', descriptor, descriptor],
  });
  closeSync(descriptor);
  await once(child, 'exit');
  console.log(readFileSync(log, 'utf8'));
  return child.exitCode === 0;
}

await main(async () => {
  const named = process.argv.slice(2);
  const unknown = named.find((part) => !Object.hasOwn(PARTS, part));
  if (unknown) throw new SetupError(`There is no part "${unknown}". Use any of: ${Object.keys(PARTS).join(', ')}.`);
  await setUp();
  if (named.length > 0) return named.forEach((part) => PARTS[part]?.());
  // The app's tests mostly wait, so the others run meanwhile. Two installs at once would fight over apt.
  ensureSystemPackages(nativeTestNeeds);
  const others = ['native', 'unit'].map(startPart);
  let passed;
  try {
    PARTS.app?.();
  } finally {
    passed = await Promise.all(others);
  }
  if (passed.includes(false)) throw new SetupError('The native or unit tests failed.');
});
