import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { tarGzOf } from '../test/archives.ts';
import { read, refusal } from '../test/helpers.ts';

test.each([
  ['xz', 'fd377a585a000004'],
  ['bzip2', '425a6839314159265359'],
  ['zstd', '28b52ffd2400'],
])('%s is named, with the pipe that opens it', async (tool, magic) => {
  const bytes = Buffer.from(magic, 'hex');
  expect(await refusal(bytes)).toContain(`(${tool} -dc in | slotscope run -)`);
  expect(await refusal(gzipSync(bytes))).toContain(`(gzip -dc in | ${tool} -dc | slotscope run -)`);
  expect(await refusal(await tarGzOf({ 'a b': bytes }))).toContain(
    `(tar -xOf in "a b" | ${tool} -dc | slotscope run -)`,
  );
});

test.each([
  ['version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n', /Git LFS pointer.*git lfs pull/],
  ['+1 3:1 11:0.5\n-1 5:1 7:1e-3 # b\n-1', /LIBSVM/],
  ['2 qid:1 1:1 2:0\n1 qid:1 1:0 2:1', /LIBSVM/],
  ['1,2 1:1 2:0\n1 1:0 2:1', /LIBSVM.*multilabel/],
  ['1.5,0,0,2\n0,0,3.25,0\n0,1,0,0', /dense matrix.*"FILE", delimiter=","\)/],
  ['a;b;c\n5.1;3.5;0\n4.9;-3;1', /dense matrix.*delimiter=";", skiprows=1/],
  ['0,1,0,0,1,0,0,1\n'.repeat(8), /dense matrix/],
  ['0\t1\t0\t0\t1\n1\t0\t0\t1\t7', /dense matrix/],
  ['1.5e+00 2.5e-01\n-1.0e+00 3.3e+00', /dense matrix.*"FILE"\)/],
  ['0\t1\n0\t2\n1\t2\n2\t0', /looks like the edge list.*pages and slots/],
  ['35\t1033\n35\t103482\n40\t109323', /looks like the edge list/],
  ['1\t2\t0.5\n1\t3\t1\n2\t3\t2.5', /looks like the edge list/],
  ['source\ttarget\n10\t7\n3\t900\n5\t6', /^in:2: this looks like the edge list/],
])('%j is named', async (text, message) => {
  expect(await refusal(text)).toMatch(message);
});

test.each([
  '0.001,0,4096,8\n0.002,1,8200,4\n0.004,0,4104,8',
  '0.1,0.5,0,1,70001\n0.2,0.5,1,0,70002',
  '1,0,0,16,4\n2,1,0,32,4\n3,0,1,64,4',
  'time,core,op,addr,size\n1,0,0,17,1\n2,1,0,33,1',
  '0,5,42\n1,5,43',
  'R:4:58\nW:4:5c',
  '10 4096:8\n11 8200:4',
  '10\t4096\n10\t8192\n11\t4100',
  '10\t70001\n11\t70002\n12\t70003',
  '0\t0\t70001\n1\t1\t70002\n1\t0\t70003',
])('%j, which may be a trace or a table, is not', async (text) => {
  expect(await refusal(text)).not.toMatch(/dense|LIBSVM|looks like the edge list/);
});

test.each(['0\t1000\n0\t1001\n1\t1\n1\t0', '0 1 0 0 1\n1 0 0 1 7'])('%j still reads as din', async (text) => {
  expect((await read(text)).summary).toContain('Dinero');
});
