// What the set-up would do on systems that the tests do not run on.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { inBuildFolder } from '../../build/lib/staleness.mjs';
import { projectRoot } from '../engine/locations.ts';
import { scratch } from './helpers.ts';
import { PYTHON } from './python.ts';

const prefix = join(realpathSync(process.execPath), '../..');
const [gyp, headers] = [join(prefix, 'lib/node_modules/npm/node_modules/node-gyp'), join(prefix, 'include/node')];

interface Settings {
  defines: string[];
  xcode_settings?: Record<string, string>;
  msvs_settings?: { VCCLCompilerTool: { AdditionalOptions: string[] } };
}

/** Each target's, once gyp has merged them with Node's own. */
function settingsOn(system: string) {
  const cwd = scratch();
  for (const file of ['binding.gyp', 'build/target.gypi']) cpSync(join(projectRoot, file), join(cwd, basename(file)));
  const includes = [join(headers, 'config.gypi'), join(gyp, 'addon.gypi'), join(headers, 'common.gypi')];
  const variables = {
    OS: system,
    library: 'shared_library',
    visibility: 'default',
    node_root_dir: prefix,
    node_gyp_dir: gyp,
    node_lib_file: 'node.lib',
    module_root_dir: cwd,
    node_engine: 'v8',
    standalone_static_library: 1,
  };
  const flags = [
    ...includes.map((path) => `-I${path}`),
    ...Object.entries(variables).map(([name, value]) => `-D${name}=${value}`),
  ];
  const { status, stderr } = spawnSync(
    PYTHON,
    [join(gyp, 'gyp/gyp_main.py'), 'binding.gyp', '-f', 'gypd', '--depth=.', ...flags],
    { cwd, encoding: 'utf8' },
  );
  expect(status, stderr).toBe(0);
  const asJson = spawnSync(
    PYTHON,
    ['-c', 'import ast, json, sys; print(json.dumps(ast.literal_eval(sys.stdin.read())))'],
    { input: readFileSync(join(cwd, 'binding.gypd')), encoding: 'utf8' },
  );
  const { targets } = JSON.parse(asJson.stdout) as {
    targets: (Settings & { configurations: { Release: Settings } })[];
  };
  expect(targets).toHaveLength(2);
  return targets.map((target) => ({ ...target, ...target.configurations.Release }));
}

describe.runIf(PYTHON && existsSync(gyp) && existsSync(headers))(
  'without CMake, every target gets C++20, exceptions and RTTI',
  () => {
    test('on macOS', () => {
      for (const { xcode_settings } of settingsOn('mac'))
        expect(xcode_settings).toMatchObject({
          CLANG_CXX_LANGUAGE_STANDARD: 'c++20',
          GCC_ENABLE_CPP_EXCEPTIONS: 'YES',
          GCC_ENABLE_CPP_RTTI: 'YES',
        });
    });

    test('on Windows', () => {
      for (const { msvs_settings, defines } of settingsOn('win')) {
        const { AdditionalOptions, ...others } = msvs_settings!.VCCLCompilerTool;
        expect(AdditionalOptions.filter((option) => option.includes('std:'))).toEqual(['/std:c++20']);
        expect(others).toMatchObject({ ExceptionHandling: '1', RuntimeTypeInfo: 'true' });
        expect(defines).not.toContain('_HAS_EXCEPTIONS=0');
      }
    });
  },
);

test('a build folder is kept, unless its first build failed or the project has moved', () => {
  const folder = join(scratch(), 'cmake');
  const cache = join(folder, 'CMakeCache.txt');
  const foundCache = (source: string, fails = false) => {
    let found = false;
    const build = () =>
      inBuildFolder(folder, source, () => {
        found = existsSync(cache);
        mkdirSync(folder, { recursive: true });
        writeFileSync(cache, '');
        if (fails) throw new Error('no compiler');
      });
    if (fails) expect(build).toThrow('no compiler');
    else build();
    return found;
  };
  expect([
    foundCache('/a', true),
    foundCache('/a'),
    foundCache('/a', true),
    foundCache('/a'),
    foundCache('/b'),
  ]).toEqual([false, false, true, true, false]);
});

test("what Electron's download says reaches the user, and its failure is no stack trace of ours", () => {
  const cwd = scratch();
  mkdirSync(join(cwd, 'node_modules/electron'), { recursive: true });
  writeFileSync(
    join(cwd, 'node_modules/electron/index.js'),
    "console.error('50%'); throw new Error('the proxy refused');",
  );
  const script = `import { officialRuntime } from '${pathToFileURL(join(projectRoot, 'build/lib/runtime.mjs')).href}'; console.log(officialRuntime(process.cwd()));`;
  expect(spawnSync(process.execPath, ['--input-type=module', '-e', script], { cwd, encoding: 'utf8' })).toMatchObject({
    stdout: 'undefined\n',
    stderr: expect.stringMatching(/50%\nthe proxy refused\n$/) as string,
  });
});
