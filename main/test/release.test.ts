// What a release needs of the systems that run it, and how the workflow makes one.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { versionToPackage } from '../../build/lib/runtime.mjs';
import { binariesIn, needsOf } from '../../build/lib/shared-libraries.mjs';
import { filesUnder } from '../../build/lib/staleness.mjs';
import { projectRoot } from '../engine/locations.ts';
import { scratch } from './helpers.ts';
import { foreignLinks } from './native-files.ts';

const native = join(projectRoot, 'out/native');

function read(path: string) {
  return readFileSync(join(projectRoot, path), 'utf8');
}

function compile(source: string, ...flags: string[]) {
  const output = join(scratch(), 'compiled');
  execFileSync('c++', ['-x', 'c++', '-', '-o', output, ...flags], { input: source });
  return output;
}

describe('for macOS', () => {
  const target = `${/macOS (\d+) or later/.exec(read('docs/installing.md'))![1]}.0`;

  test('gyp builds for the version that the manual names', () => {
    expect(read('build/target.gypi')).toContain(`"MACOSX_DEPLOYMENT_TARGET": "${target}"`);
  });

  test.runIf(process.platform === 'linux')('so does CMake, even in a folder that had none', { tags: 'slow' }, () => {
    const folder = scratch();
    // GCC stands in for Apple's compiler, and is told that compiler's flag.
    const options = [
      'SYSTEM_NAME=Darwin',
      'CXX_COMPILER_FORCED=ON',
      'CXX_OSX_DEPLOYMENT_TARGET_FLAG=-mmacosx-version-min=',
      'OSX_DEPLOYMENT_TARGET=',
    ].map((option) => `-DCMAKE_${option}`);
    execFileSync('cmake', ['-S', projectRoot, '-B', folder, ...options], { stdio: 'pipe' });
    const units = JSON.parse(readFileSync(join(folder, 'compile_commands.json'), 'utf8')) as { command: string }[];
    expect(new Set(units.map(({ command }) => /-mmacosx-version-min=(\S+)/.exec(command)?.[1]))).toEqual(
      new Set([target]),
    );
  });

  test('the sources keep from what libc++ has only after 13.0', () => {
    // Only an integer's conversion takes a base.
    const tooNew = /<(?:format|print|memory_resource)>|std::(?:to|from)_chars\((?![^;]*, (?:10|16)\))/;
    expect(filesUnder('native').filter((file) => tooNew.test(read(file)))).toEqual([]);
  });
});

describe.runIf(process.platform === 'linux')('for Linux', () => {
  test('the native files carry their C++ library, and keep it to themselves', ({ skip }) => {
    skip(!String(execFileSync('c++', ['-print-file-name=libstdc++.a'])).startsWith('/'), 'There is no libstdc++.a.');
    expect(foreignLinks(native)).toEqual([]);
  });

  test("what the addon's first exception needs is allocated as it loads, since memory may have run out by then", () => {
    const LD_PRELOAD = compile(
      `#include <link.h>
      #include <stdio.h>
      #include <string.h>
      int show(dl_phdr_info* file, size_t, void*) {
        if (strstr(file->dlpi_name, "slotscope.node")) puts(file->dlpi_tls_modid && !file->dlpi_tls_data ? "late" : "ready");
        return 0;
      }
      __attribute__((destructor)) void atExit() { dl_iterate_phdr(show, nullptr); }`,
      '-shared',
      '-fPIC',
    );
    const args = ['--eval', 'require(process.argv[1]); process.exit()', join(native, 'slotscope.node')];
    expect(spawnSync(process.execPath, args, { env: { LD_PRELOAD }, encoding: 'utf8' }).stdout).toBe('ready\n');
  });

  test('the addon stays loaded when the only worker that used it ends', () => {
    const script = `new worker_threads.Worker(process.argv[1]).on('exit', () =>
      console.log(fs.readFileSync('/proc/self/maps', 'utf8').includes('slotscope.node')))`;
    const worker = join(scratch(), 'worker.cjs');
    writeFileSync(worker, `require(${JSON.stringify(join(native, 'slotscope.node'))})`);
    expect(execFileSync(process.execPath, ['--eval', script, worker], { encoding: 'utf8' })).toContain('true');
  });

  test('the glibc that binaries need is that of their newest symbol, by number', () => {
    const folder = scratch();
    writeFileSync(join(folder, 'notes'), 'GLIBC_9.9');
    const source = `#include <sys/mman.h>
      #include <sched.h>
      int use() { return memfd_create("", 0) + sched_getcpu(); }`;
    compile(source, '-shared', '-fPIC', '-o', join(folder, 'library'));
    expect(needsOf(binariesIn(folder))).toEqual({ libraries: expect.arrayContaining(['libc.so.6']), glibc: '2.27' });
  });
});

test.skipIf(process.platform === 'win32')('an Electron for another processor than the addon is not packaged', () => {
  const electronFor = (arch: string) => {
    const path = join(scratch(), 'electron');
    writeFileSync(path, `#!/bin/sh\necho 45.0.0 ${arch}\n`, { mode: 0o755 });
    return path;
  };
  expect(versionToPackage(electronFor(process.arch))).toBe('45.0.0');
  expect(() => versionToPackage(electronFor('mips'))).toThrow(`Electron is for mips, but Node and the addon are for`);
});

describe('the workflow', () => {
  const job = (name: string) =>
    new RegExp(`^  ${name}:\\n(?: {4}.*\\n)+`, 'm').exec(read('.github/workflows/build.yml'))![0];

  test('publishes the page after the tests on Linux, and no others', () => {
    const needed = /needs: \[(.*)\]/.exec(job('publish'))![1].split(', ').map(job).join('');
    expect(needed).toMatch(/test\.yml[^]*npm test -- web/);
    expect(needed).not.toMatch(/macos|windows|needs:/);
  });

  test('packages for both kinds of Mac under different names, and for Linux on Debian 12', () => {
    for (const words of ['os: macos-latest', 'os: macos-15-intel', '${{ runner.os }}-${{ runner.arch }}', '-bookworm'])
      expect(job('installers')).toContain(words);
  });
});
