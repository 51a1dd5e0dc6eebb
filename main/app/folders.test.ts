import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../test/helpers.ts';
import { defaultDataFolder, documentsFolder } from './folders.ts';

test("the system's folders are used where it has them", () => {
  const folder = scratch();
  const system = { getPath: () => folder };
  expect([documentsFolder(system), defaultDataFolder(system)]).toEqual([folder, join(folder, 'Slotscope')]);
});

test('the home folder stands in for one that is lost', () => {
  const system = {
    getPath(name: string) {
      throw new Error(`Failed to get '${name}' path`);
    },
  };
  expect([documentsFolder(system), defaultDataFolder(system)]).toEqual([homedir(), join(homedir(), '.slotscope')]);
  expect(documentsFolder({ getPath: () => join(scratch(), 'moved') })).toBe(homedir());
});
