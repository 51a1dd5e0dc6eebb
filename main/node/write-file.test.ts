import { readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../test/helpers.ts';
import { whenReleased, writeAtomically } from './write-file.ts';

test('a write that fails half way leaves the old file, and nothing else', async () => {
  const folder = scratch();
  writeFileSync(join(folder, 'a'), 'old');
  function* failing() {
    yield Buffer.from('new');
    throw Object.assign(new Error('full'), { code: 'ENOSPC' });
  }
  await expect(writeAtomically(join(folder, 'a'), failing())).rejects.toThrow(
    'a: it cannot be saved, because the disk is full',
  );
  expect([readdirSync(folder), readFileSync(join(folder, 'a'), 'utf8')]).toEqual([['a'], 'old']);
});

// Windows has no modes, and lets few users make links.
test.skipIf(process.platform === 'win32')('a link is written through, and permissions are kept', async () => {
  const folder = scratch();
  writeFileSync(join(folder, 'a'), 'old', { mode: 0o600 });
  symlinkSync('a', join(folder, 'link'));
  await writeAtomically(join(folder, 'link'), [Buffer.from('new')]);
  expect([readFileSync(join(folder, 'a'), 'utf8'), statSync(join(folder, 'a')).mode & 0o777]).toEqual(['new', 0o600]);
});

test('on Windows only, a file that is held for a moment is waited for', async () => {
  const tries = async (platform: NodeJS.Platform, code: string) => {
    let count = 0;
    const rename = () => (++count < 3 ? Promise.reject(Object.assign(new Error(code), { code })) : Promise.resolve());
    return whenReleased(rename, platform).then(
      () => `done at ${count}`,
      () => `failed at ${count}`,
    );
  };
  expect([await tries('win32', 'EPERM'), await tries('win32', 'ENOSPC'), await tries('linux', 'EPERM')]).toEqual([
    'done at 3',
    'failed at 1',
    'failed at 1',
  ]);
});
