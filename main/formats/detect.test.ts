import { expect, test } from 'vitest';
import { FORMAT_NAMES } from '../../common/reading.ts';
import { FORMATS } from './detect.ts';

test('each name of --format belongs to one format', () => {
  expect(FORMATS.flatMap(({ names }) => names).sort()).toEqual([...FORMAT_NAMES].sort());
});
