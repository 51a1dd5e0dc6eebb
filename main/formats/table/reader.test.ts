import { expect, test } from 'vitest';
import { read, refusal, stepsOf } from '../../test/helpers.ts';

test.each([
  'page,slot,value\n2000,5,42',
  'note,page,slot,value\n# a comment\nx,2000,5,42',
  'page,slot,value\n2.000E+03,5E+00,4.20e1',
  'page\tslot\tvalue\n2000\t5\t42\n',
  'sep=;\nVirtual Page;Slot;Value\n2000;5,0;42,00',
  '"My table, 2026",,\n,,\nvalue, slotId , virtualPageId\n,,\n42,5.0, 2000',
  '"vpage","remark","slot","value"\n"2000","two\nlines, ""quoted""","5","42"',
  '#,PAGE,SLOT,OP,VALUE,\n1,2000,5,allocateSlot,0x2a,',
  'page, slot, note, value\n2000, 5, "a, b", "42" ',
  'Alloc #,page,slot,value\n1,2000,5,42',
  'Free after (ms);page;slot;values\n1;2000;5;42',
  '# page,slot,value\n2.000000000000000000e+03,5.000000000000000000e+00,4.200000000000000000e+01',
  '#page\tslot\tvalue\n2000\t5\t42',
  '# columns: value, page, slot\npage,slot,value\n2000,5,42',
  'page,slot,value\n# a comment, with, commas\n2000,5,42\n# 1,5,43',
  'label,page,slot,value\n#12,2000,5,42\n// the end, at last, of it',
  'label,page,slot,value\n"# b",2000,5,42',
])('%j is read as given', async (text) => {
  expect(await stepsOf(text)).toEqual(['alloc 2000 5 42']);
});

test('operations, and values that are left out', async () => {
  expect(await stepsOf('op,page,slot,value\n,1,2,\nset,1,2,9\nGET,1,2\nfree,1,2,\ncompact,,,')).toEqual([
    'alloc 1 2',
    'set 1 2 9',
    'get 1 2',
    'free 1 2',
    'compact',
  ]);
  expect(await stepsOf('page,slot\n1,2')).toEqual(['alloc 1 2 2']);
});

test('what was passed over is reported', async () => {
  expect((await read('Title\npage,slot,valeu\n,,\n1,2,3')).skipped).toEqual([
    '1 line above the header',
    '1 empty row',
    'the column "valeu"',
  ]);
});

test('ditto marks that swallow a row are reported', async () => {
  const { skipped, doubts } = await read('page,slot,value,by\n0,5,1,x\n1,5,2,"\n2,5,3,"');
  expect(skipped).toContain('1 line inside quoted cells');
  expect(doubts?.[0]?.cause).toContain('line 4 looks like a row');
});

test.each([
  'page\tslot\tnote\n1\t2\t"big" one\n3\t4\t5" disk',
  'page\tslot\tnote\n1\t2\t"open\n3\t4\tx',
  'page\tslot\tnote\n1\t2\t"open\n3\t4\t"again',
  'note\tpage\tslot\t"x" y\n"a\t1\t2\n"b\tc"\t"3"\t4\t"d" e',
  'page|slot|note\n1|2|"open\n3|4|a "b" c',
  'note,page,slot\n"big" one,1,2\n"a, b",3,4',
])('a stray quote in an ignored cell of %j is text', async (text) => {
  expect(await stepsOf(text)).toEqual(['alloc 1 2 2', 'alloc 3 4 3']);
});

test('the rows after a quote that never closes are all read, however many', async () => {
  expect((await read(`page\tslot\tnote\n1\t2\t"open\n${'3\t4\tsome words\n'.repeat(9000)}`)).length).toBe(9001);
});

test.each([
  'alloc\t0\t5\t42\t# op, page, slot, value',
  'alloc,0,5,42 // op, page, slot, value',
  'note\tThe order is op, page, slot, value\nalloc\t0\t5\t42',
  'note,op,page,slot\nalloc,0,5,42',
  '# op,page,slot,value\nalloc,0,5,42',
])('%j is a script, though it names columns', async (text) => {
  expect(await stepsOf(text)).toEqual(['alloc 0 5 42']);
});

test.each([
  ['type,page,slot\nalloc,0,5\nfree,0,5', 'in:3: the column "type" holds "free", but no column is named op'],
  ['label,page,slot\n# b,1,5', 'in:2: this could be a row or a comment'],
  ['page,slot\n#N/A,5', 'in:2: page "#N/A" is not a whole number'],
  ['page,slot\n16777216,5', 'in:2: page 16777216 is past the limit of 16,777,216 virtual pages. Use 0 to 16777215'],
  ['0\t5\talloc\n1\t5\talloc', 'no header names'],
  ['0\t5\t0x2b\n1\t5\t\n1\t7\t8.0', 'no header names'],
  ['1 1 4.0\n2 1 -1.0\n3 3 1.0', 'no header names'],
  ['page,slot\n1.000,2', 'in:2: page "1.000" is ambiguous'],
  ['page,slot,value\n1,2,1,000', 'in:2: this row has 4 cells, but the header has 3'],
  ['page,slot,value\n1,2,2.81E+14', 'may have been rounded by a spreadsheet'],
  ['page,slot\n1,2.5', 'slot "2.5" is not a whole number'],
  ['page,slot\n1,', 'the slot is empty'],
  ['page,slot\n1,512', 'slot 512 is out of range'],
  ['page,vpage,slot\n1,2,3', 'in:1: both "page" and "vpage" could be the page'],
  ['page,slot,op\n1,2,move', '"move" is not an operation'],
  ['page,slot,x\n1,2,"open\n3,4,5', 'in:2: a quoted cell never closes'],
  ['page\tslot\tx\n1\t2\t"open\n3\t999\tx\n4\t5\tx', 'in:3: slot 999 is out of range'],
  ['page\tslot\n"1\t2', 'in:2: page ""1" is not a whole number'],
  ['x,page,slot\n"a,1,2" b,3,4', 'in:2: a quoted cell has text after its closing quote'],
  ['0\t5\t42\n1\t5\t43', 'no header names'],
  ['page slot value\n1 2 3', 'no header names'],
  ['a,b\n1,2', 'no header names both a page and a slot column'],
])('%j is refused', async (text, message) => {
  expect(await refusal(text)).toContain(message);
});
