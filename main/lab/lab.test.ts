import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { LabResult } from '../../common/details.ts';
import { scratch, slotscope } from '../test/helpers.ts';
import { EXPERIMENTS } from './experiments.ts';
import { runExperiment } from './runner.ts';

const refused = expect.stringMatching(/^refused/) as string;

/** The last things that each experiment sees. */
const PORTABLE: Record<string, string[]> = {
  'two-views': ['hello', 'hello'],
  'bad-offset': [refused, 'mapped'],
  'past-the-length': ['oops', 'oops'],
  'read-only': ['hello'],
  'copy-on-write': ['after!', 'before'],
  flush: ['after!'],
  outlive: ['still here'],
  'second-process': ['ping', 'pong'],
  scattered: ['seamless', 'contiguous'],
};
const POSIX_ONLY = {
  outlive: [refused, 'still here'],
  'past-the-end': ['hello'],
  'grow-later': ['world', 'world'],
  'anonymous-count': ['0', '3'],
};

function check(result: LabResult | null, seen: string[], signal: string | undefined) {
  expect(Object.values(result!.observed).slice(-seen.length)).toEqual(seen);
  expect(result!.signal).toBe(signal ?? null);
  const accesses = result!.calls.filter(({ call }) => /^a write of \d bytes? at 0x/.test(call));
  expect(accesses).toMatchObject(signal ? [{ result: `failed: ${signal}` }] : []);
  expect(result!.calls.some(({ call }) => /^(mmap|MapViewOfFileEx)\(/.test(call))).toBe(true);
}

describe.runIf(process.platform === 'linux')('on Linux', () => {
  test.each(Object.entries({ ...PORTABLE, ...POSIX_ONLY }))('%s', async (name, seen) => {
    check(await runExperiment(name), seen, { 'read-only': 'SIGSEGV', 'past-the-end': 'SIGBUS' }[name]);
  });

  test('the whole lab leaves nothing behind', () => {
    const folder = scratch();
    const { status, stdout } = slotscope(['lab', '--json'], '', { TMPDIR: folder });
    const results = JSON.parse(stdout) as LabResult[];
    expect([status, results.map(({ name }) => name)]).toEqual([0, EXPERIMENTS.map(({ name }) => name)]);
    expect(new Set(Object.values(results[0].observed).slice(0, 2)).size).toBe(2);
    expect([
      ...readdirSync(folder),
      ...readdirSync('/dev/shm').filter((name) => name.startsWith('slotscope-lab')),
    ]).toEqual([]);
  });
});

const windowsLab = process.env.SLOTSCOPE_WINDOWS_LAB;

describe.runIf(windowsLab)('under Wine', () => {
  test.each(Object.entries(PORTABLE))('%s', async (name, seen) => {
    const result = await runExperiment(name, ['wine', windowsLab!]);
    check(result, seen, { 'read-only': 'EXCEPTION_ACCESS_VIOLATION' }[name]);
    if (name === 'bad-offset')
      expect(result?.observed).toMatchObject({ Granularity: '65536', 'At offset 100': 'refused: error 1132' });
  });
});
