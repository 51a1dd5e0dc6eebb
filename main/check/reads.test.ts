import { expect, test } from 'vitest';
import { spellRequest, type Request } from './protocol.ts';
import { withFinalReads, withReads } from './reads.ts';

function alloc(page: number, slot: number): Request {
  return { name: 'alloc', page, slot, value: 1 };
}

function spelt(pages: number, requests: Request[]): string[] {
  return withReads({ pages, slots: 512, requests }).requests.map(spellRequest);
}

test('after each step of a short sequence, every page and an unused one are asked about every offset', () => {
  expect(spelt(3, [alloc(0, 5), alloc(1, 6)])).toEqual([
    ...['alloc 0 5 1', 'get 0 5', 'get 0 5', 'get 1 5'],
    ...['alloc 1 6 1', 'get 1 6', 'get 0 5', 'get 0 6', 'get 1 5', 'get 1 6', 'get 2 5', 'get 2 6'],
  ]);
});

test('no page beyond the last is read, and no offset twice in one sweep', () => {
  expect(spelt(2, [alloc(0, 5), alloc(1, 5)]).slice(4)).toEqual(['alloc 1 5 1', 'get 1 5', 'get 0 5', 'get 1 5']);
});

test('a long sequence gets a few reads a step, and ends by reading every held slot and some that are not', () => {
  const requests = Array.from({ length: 5000 }, (_, at) => alloc(at % 100, (at % 100) + Math.floor(at / 100)));
  const held = new Set(requests.map(({ page, slot }) => `get ${page} ${slot}`));
  const lines = spelt(200, requests);
  const last = new Set(lines.slice(lines.lastIndexOf(spellRequest(requests.at(-1)!))));
  expect([...held].filter((read) => !last.has(read))).toEqual([]);
  expect([...last].filter((line) => !held.has(line)).length).toBeGreaterThan(20);
  expect(lines.length).toBeLessThan(5 * requests.length);
});

test('a sequence of middling length is swept on the way, and not only at its end', () => {
  const requests = Array.from({ length: 300 }, (_, at) => alloc(at, at));
  const lines = spelt(400, requests);
  expect(lines.slice(lines.indexOf('alloc 100 100 1'), lines.indexOf('alloc 200 200 1'))).toContain('get 0 0');
  expect(lines.length).toBeLessThan(6000);
});

test("with reads only at the end, each page's own slots are read before any other's", () => {
  const { requests } = withFinalReads({ pages: 2, slots: 8, requests: [alloc(0, 5), alloc(1, 6)] });
  expect(requests.map(spellRequest).slice(2)).toEqual(['get 0 5', 'get 1 6', 'get 0 6', 'get 1 5']);
});
