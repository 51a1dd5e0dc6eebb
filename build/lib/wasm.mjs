// Compiles the addon's own sources to WebAssembly, against emnapi's Node-API.
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { run, runAll, say } from './commands.mjs';
import { out, root } from './paths.mjs';
import { filesUnder, whenStale } from './staleness.mjs';
import { ensureSystemPackages, program } from './system-packages.mjs';

export const WASM_ENGINE = 'out/wasm/engine.wasm';

const EMSCRIPTEN = {
  ...program('em++', 'emscripten'),
  darwin: 'emscripten, which builds the web page: run "brew install emscripten"',
  win32:
    'the web page\'s engine: run "npm run web" once in this folder under WSL, or use a package, which has the page',
};

const EMNAPI = 'node_modules/emnapi';
const CODE = ['-O3', '-msimd128', '-fwasm-exceptions'];
const COMPILING = [
  ...CODE,
  '-Inative',
  `-isystem${EMNAPI}/include/node`,
  '-isystemnode_modules/node-addon-api',
  '-DNAPI_VERSION=8',
  '-DNAPI_CPP_EXCEPTIONS',
  '-DNAPI_HAS_THREADS=1',
  '-DBUILDING_NODE_EXTENSION',
  '-DNAPI_EXTERN=__attribute__((__import_module__("env")))',
];
// emnapi's own JavaScript library needs a newer emscripten than Debian's, so main/browser/engine.ts supplies the imports.
const LINKING = [
  ...CODE,
  '--no-entry',
  '-sSTANDALONE_WASM',
  '-sWASM_BIGINT',
  '-sALLOW_MEMORY_GROWTH',
  '-sTOTAL_STACK=1048576',
  '-sERROR_ON_UNDEFINED_SYMBOLS=0',
  '-Wno-js-compiler',
  '-sEXPORTED_FUNCTIONS=_malloc,_free,_napi_register_wasm_v1,_node_api_module_get_api_version_v1',
];

/** @returns {Promise<void>} */
export function buildWasm() {
  const folders = ['native/addon', 'native/core', 'native/os'];
  const inputs = [...folders, 'build/lib/wasm.mjs', `${EMNAPI}/package.json`];
  return whenStale({ name: 'wasm', inputs, outputs: [WASM_ENGINE] }, async () => {
    ensureSystemPackages([EMSCRIPTEN]);
    say('compiling the engine to WebAssembly');
    mkdirSync(join(out, 'wasm'), { recursive: true });
    // A folder is compiled as one unit, which reads the headers once and lets the core's files inline each other.
    const units = folders.map((folder) => {
      const unit = `out/wasm/${basename(folder)}.cpp`;
      const files = filesUnder(folder).filter((file) => /(?<!_os)\.cpp$|wasm_os/.test(file));
      writeFileSync(join(root, unit), files.map((file) => `#include "../../${file}"\n`).join(''));
      return unit;
    });
    const sources = [...units, ...['js_native_api.c', 'node_api.c'].map((file) => `${EMNAPI}/src/${file}`)];
    const objectOf = (/** @type {string} */ source) => `out/wasm/${basename(source)}.o`;
    await runAll(
      sources.map((source) => [
        ...(source.endsWith('.c') ? ['emcc'] : ['em++', '-std=c++20']),
        ...COMPILING,
        ...['-c', source, '-o', objectOf(source)],
      ]),
    );
    run('em++', [...LINKING, ...sources.map(objectOf), '-o', WASM_ENGINE]);
  });
}
