// Cross-compiles for Windows, and lays the result out as an installed package, for Windows' own Node to run under Wine.
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './commands.mjs';
import { fromCondaForge } from './conda-forge.mjs';
import { copy } from './copy.mjs';
import { buildVariant } from './native.mjs';
import { out, root } from './paths.mjs';
import { ensureSystemPackages, MINGW, program } from './system-packages.mjs';

const NODE_VERSION = '20.20.0';

/** @param {string[]} options for CMake
 * @returns {{ folder: string, env: NodeJS.ProcessEnv }} */
export function setUpWine(options) {
  ensureSystemPackages([program(MINGW.command, MINGW.name), program('wine'), program('wine', 'wine64')]);
  const headers = join(root, 'node_modules/node-api-headers');
  const imports = join(out, 'libnode.a');
  run('x86_64-w64-mingw32-dlltool', ['-d', join(headers, 'def/node_api.def'), '-l', imports]);
  const folder = buildVariant('windows', [
    ...options,
    `-DCMAKE_TOOLCHAIN_FILE=${join(root, 'build/mingw.cmake')}`,
    `-DCMAKE_JS_INC=${join(headers, 'include')};${join(root, 'node_modules/node-addon-api')}`,
    `-DCMAKE_JS_LIB=${imports}`,
  ]);

  const installed = join(folder, 'installed');
  rmSync(installed, { recursive: true, force: true });
  for (const path of ['package.json', 'build', 'examples', 'out/main']) copy(join(root, path), join(installed, path));
  mkdirSync(join(installed, 'out/native'));
  for (const name of ['slotscope.node', 'slotscope-lab.exe'])
    copy(join(folder, name), join(installed, 'out/native', name));

  const env = {
    ...process.env,
    WINEPREFIX: join(out, 'wine'),
    WINEDEBUG: '-all',
    // Without these, Wine offers to download .NET and a browser engine.
    WINEDLLOVERRIDES: 'mscoree,mshtml=',
    SLOTSCOPE_WINDOWS_LAB: join(folder, 'slotscope-lab.exe'),
    SLOTSCOPE_WINDOWS_PACKAGE: installed,
    SLOTSCOPE_WINDOWS_NODE: fromCondaForge('nodejs', NODE_VERSION, 'node.exe', 'win-64'),
  };
  run('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' });
  return { folder, env };
}
