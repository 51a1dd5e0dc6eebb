import { expect, test } from 'vitest';
import { pacer, read } from '../test/helpers.ts';
import { BreakpointList } from './breakpoint-list.ts';
import { script } from './content.ts';
import { compareSteps, mergeEdits } from './differences.ts';
import { follow } from './following.ts';

async function stepAfter(step: number, before: string, after: string, loosely = false) {
  return follow(step, await compareSteps(await read(before), await read(after), loosely, pacer)).now;
}

function linesAfter(lines: number[], ...texts: string[]) {
  const list = new BreakpointList(lines, []);
  texts.slice(1).forEach((text, at) => list.followText(texts[at], text));
  return list.lines;
}

test.each([
  ['an edit after it', 'get 0 0\nget 0 1\nget 9 9\nget 0 2', 2],
  ['an insertion before it', 'get 9 9\nget 0 0\nget 0 1\nget 0 2', 3],
  ['a change to it', 'get 0 0\nget 9 9\nget 0 2', 2],
  ['insertions at both ends', 'get 9 9\nget 0 0..2\nget 8 8', 3],
  ['its removal', 'get 0 0\nget 0 2', 1],
  ['the removal of everything', '', 0],
])('the place follows %s', async (_, after, step) => {
  expect(await stepAfter(2, 'get 0 0..2', after)).toBe(step);
});

test('the place follows changes that are far apart in a long program', async () => {
  const changed = 'get 0 0..6\nalloc 0..499 0..99 1\nget 0 0\nalloc 500..999 0..99 1\ncompact';
  expect(await stepAfter(70_000, 'alloc 0..999 0..99 1', changed)).toBe(70_008);
});

test("an import's place follows a new line, though that changes every value below it", async () => {
  const trace = '1000 W\n1008 W\n1010 W';
  expect(await stepAfter(2, trace, `1ff0 W\n${trace}`, true)).toBe(3);
});

test('breakpoints move with their lines, and go with them', () => {
  expect(linesAfter([1, 3], 'a\nb\nc', 'a\nx\ny\nb\nc')).toEqual([1, 5]);
  expect(linesAfter([2, 3], 'a\nb\nc', 'a\nc')).toEqual([2]);
  expect(linesAfter([2], 'a\nb\nc', 'a\nbb\nc')).toEqual([2]);
  expect(linesAfter([1, 2, 3], 'a\nb\nc\nd', 'x\ny\na\nc\nd\nz')).toEqual([3, 4]);
});

test('a breakpoint comes back with its line, and is not left on what was typed in front of it', () => {
  expect(linesAfter([1, 3], 'a\nb\nc', '', 'new', 'new\na\nb\nc')).toEqual([2, 4]);
  expect(linesAfter([2], 'a\nb', 'a\nxb', 'a\nxyb', 'a\nxy\nb')).toEqual([3]);
  expect(linesAfter([2], 'a\nb\nc', 'a\nc', 'a\nother\nc')).toEqual([]);
});

test('a breakpoint on a line without a step goes to the next that has one, and a second click removes it', () => {
  const list = new BreakpointList([], []);
  const content = script('pages 4\n# why\n\nnote hi\nget 0 0\n# end');
  list.toggle(1, content);
  list.toggle(6, content);
  expect(list.lines).toEqual([5]);
  list.toggle(3, content);
  expect(list.lines).toEqual([]);
});

test.each([
  ['apart', 'a\nX\nb\nc', 'a\nb\ncY', 'a\nX\nb\ncY'],
  ['at the end', 'a\nb\nc\nX', 'a\nb\nc\nY', 'a\nb\nc\nX\nY'],
  ['to one line', 'a\nX\nc', 'a\nY\nc', 'a\nX\nY\nc'],
  ['alike', 'a\nX\nc', 'a\nX\nc', 'a\nX\nc'],
  ['of which one deletes', 'a\nc', 'a\nb\nY\nc', 'a\nY\nc'],
])('two edits %s are both kept', (_, ours, theirs, merged) => {
  expect(mergeEdits('a\nb\nc', ours, theirs)).toBe(merged);
});
