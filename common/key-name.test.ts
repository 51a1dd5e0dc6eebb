import { expect, test } from 'vitest';
import { ACTIONS, keysOf, type ActionId } from './actions.ts';
import { nameOfKey } from './key-name.ts';

function named(system: 'mac' | 'pc', held: string, key: string) {
  const [altKey, ctrlKey, metaKey, shiftKey] = ['alt', 'ctrl', 'meta', 'shift'].map((name) => held.includes(name));
  return nameOfKey({ key, altKey, ctrlKey, metaKey, shiftKey }, system === 'mac');
}

test.each([
  ['mac', 'alt', '[', '['],
  ['mac', 'alt shift', ']', ']'],
  ['mac', 'alt meta', '[', 'Mod+['],
  ['pc', 'ctrl alt', '[', '['],
  ['pc', 'ctrl alt', '>', '>'],
  ['pc', 'ctrl alt', '+', '+'],
  ['pc', 'ctrl', '[', 'Mod+['],
  ['pc', 'ctrl shift', '+', 'Mod+='],
  ['pc', 'ctrl shift', '1', 'Mod+1'],
  ['mac', 'meta shift', 'z', 'Mod+Shift+Z'],
] as const)('on a %s, %s with %s is %s', (system, held, key, name) => {
  expect(named(system, held, key)).toBe(name);
});

test.each([
  ['pc', 'alt', '-'],
  ['pc', 'alt', 'ArrowLeft'],
  ['pc', 'ctrl alt', 't'],
  ['pc', 'ctrl alt', '1'],
  ['pc', 'ctrl alt', ' '],
  ['pc', 'meta', '+'],
  ['mac', 'alt', 'ArrowLeft'],
  ['mac', 'alt meta', 'i'],
  ['mac', 'ctrl alt', '['],
] as const)('on a %s, %s with %j is left to the system', (system, held, key) => {
  expect(named(system, held, key)).toBeNull();
});

test('no action needs Ctrl together with a bracket, since Windows cannot tell that from AltGr alone', () => {
  const needsBoth = (key: string) => /^Mod\+.*[[\]{}]$/.test(key);
  const keys = (Object.keys(ACTIONS) as ActionId[]).map((action) => keysOf(action, false));
  expect(keys.filter((all) => all.length > 0 && all.every(needsBoth))).toEqual([]);
});
