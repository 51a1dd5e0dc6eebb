import { expect, test } from 'vitest';
import { read } from '../test/helpers.ts';
import { withCommand } from './edits.ts';
import { followLines, followStep } from './following.ts';

test.each([
  ['an edit after it', 'get 0 0\nget 0 1\nget 9 9\nget 0 2', 2],
  ['an insertion before it', 'get 9 9\nget 0 0\nget 0 1\nget 0 2', 3],
  ['a change to it', 'get 0 0\nget 9 9\nget 0 2', 2],
  ['insertions at both ends', 'get 9 9\nget 0 0..2\nget 8 8', 3],
  ['its removal', 'get 0 0\nget 0 2', 1],
  ['the removal of everything', '', 0],
])('the position follows %s', async (_, after, step) => {
  expect(followStep(2, await read('get 0 0..2'), await read(after))).toBe(step);
});

test('breakpoints move with their lines, and go with them', () => {
  expect(followLines([1, 3], 'a\nb\nc', 'a\nx\ny\nb\nc')).toEqual([1, 5]);
  expect(followLines([2, 3], 'a\nb\nc', 'a\nc')).toEqual([2]);
  expect(followLines([2], 'a\nb\nc', 'a\nbb\nc')).toEqual([2]);
  expect(followLines([1, 2, 3], 'a\nb\nc\nd', 'x\ny\na\nc\nd\nz')).toEqual([3, 4]);
});

test.each([
  ['pages 4\n', 0, 'pages 4\ncompact\n'],
  ['pages 4\nnote hi\nget 0 0', 0, 'pages 4\ncompact\nnote hi\nget 0 0'],
  ['get 0 0\nget 0 1', 1, 'get 0 0\ncompact\nget 0 1'],
  ['alloc 0..1 0..2 7 # why', 2, '# why\nalloc 0 0..1 7\ncompact\nalloc 0 2 7\nalloc 1 0..2 7'],
])('a command goes into %j after step %i', async (text, step, expected) => {
  expect(withCommand(text, await read(text), step, 'compact')).toBe(expected);
});
