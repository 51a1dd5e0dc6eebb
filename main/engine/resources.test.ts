import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { kernelReport } from '../kernel/report.ts';
import { finished, read } from '../test/helpers.ts';
import { projectRoot } from './locations.ts';

describe.runIf(process.platform === 'linux')('by the kernel’s own figures', () => {
  test('1,000 open-run-close cycles, and as many in workers, leak nothing', { tags: 'slow' }, () => {
    // With an arena for each thread, resident memory swings by tens of MiB.
    const env = { ...process.env, MALLOC_ARENA_MAX: '1', MALLOC_MMAP_THRESHOLD_: '65536' };
    const printed = execFileSync(process.execPath, ['--expose-gc', join(projectRoot, 'main/test/leak-cycles.cjs')], {
      env,
    });
    const gained = JSON.parse(String(printed)) as Record<string, number>;
    expect(gained).toMatchObject({ sharedMappings: 0, descriptors: 0 });
    // V8 wanders a little. Of 4,000 managers, each would leak over 100 KiB. The leak checker finds the small ones.
    expect(gained.mappings).toBeLessThan(150);
    expect(gained.mebibytes).toBeLessThan(32);
  });

  test('pages that share a physical page are mappings of one offset and one frame', async () => {
    const { engine } = await finished(await read('backend aliased\nalloc 0 1\nalloc 2 2\nalloc 4 1'));
    const [first, second] = [await kernelReport(engine, 0), await kernelReport(engine, 1)];
    expect(first?.mappings.map(({ page }) => page)).toEqual([null, 0, 2]);
    expect(first?.mappings[2].line).toMatch(/rw-s 00000000 .* \/memfd:slotscope/);
    expect(second?.mappings[1].line).toMatch(/rw-s 0000[14]000 .* \/memfd:slotscope/);
    expect(new Set(first?.mappings.map(({ frame }) => frame)).size).toBe(1);
    expect(first?.kernelCount).toBe(2);
    engine.freeSlot(4, 1);
    expect((await kernelReport(engine, 0))?.kernelCount).toBe(1);
    expect(await kernelReport(engine, 1)).toBeNull();
  });

  test('when the system really refuses memory, the error is coded and the values are intact', () => {
    const script = `
      const { MemoryManager } = require(${JSON.stringify(projectRoot)} + '/out/main/index.cjs');
      const manager = new MemoryManager({ pages: 32768 });
      const size = /VmSize:\\s+(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1] * 1024;
      child_process.execFileSync('prlimit', ['--pid', process.pid, '--as=' + (size + 2 ** 24)]);
      let page = 0, code;
      try { for (;; page++) manager.allocateSlot(page, 0, page); } catch (error) { code = error.code; }
      const intact = manager.getSlot(page - 1, 0) === page - 1 && manager.getSlot(page, 0) === null;
      for (let other = 1; other < page; other++) manager.freeSlot(other, 0);
      console.log(code, intact, manager.allocateSlot(page, 0).outcome);`;
    // Node's other threads and its compiler would take memory after the size is read, and Node itself would run out.
    const env = { ...process.env, MALLOC_ARENA_MAX: '1' };
    const ended = spawnSync(process.execPath, ['--single-threaded', '--jitless', '-e', script], {
      encoding: 'utf8',
      env,
    });
    expect(ended.stdout, ended.stderr).toBe('SLOTSCOPE_SYSTEM true conflict\n');
  });
});
