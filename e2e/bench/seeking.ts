// What time travel costs the main process, without the window.
import { BANK_PAGES, Phase, type Backend } from '../../common/model.ts';
import { Run, settingsFor } from '../../main/debugger/run/run.ts';
import { MemoryManager } from '../../main/engine/index.ts';
import { readFile } from '../../main/formats/read.ts';
import { Pacer } from '../../main/host/pacer.ts';
import { node } from '../../main/node/machine.ts';
import {
  figure,
  medians,
  MILLION_STEPS,
  table,
  target,
  TARGET_HEADER,
  timed,
  writeWorkload,
  type Tables,
} from './measure.ts';

function bytesIn(holder: object): number {
  return Object.values(holder).reduce(
    (total: number, value) => total + (ArrayBuffer.isView(value) ? value.byteLength : 0),
    0,
  );
}

/** Each virtual page gets its alias, and touches it, with no conflict and no new physical page. */
async function oneRemapEach(): Promise<{ ms: number }> {
  const manager = new MemoryManager({ pages: 512, backend: 'aliased' });
  let ms = 0;
  for (let round = 0; round < BANK_PAGES / 512; round++) {
    const pages = [...Array(512).keys()];
    ms += (await timed(() => pages.map((page) => manager.allocateSlot(page, page)))).ms;
    for (const page of pages) manager.freeSlot(page, page);
  }
  manager.close();
  return { ms };
}

export async function benchSeeking(folder: string): Promise<Tables> {
  const { program } = await readFile(node, writeWorkload(folder, MILLION_STEPS), 'million');
  let bytes = 0;
  const seekOn = (backend: Backend) => async (): Promise<{ ms: number }> => {
    const run = new Run(node, program, settingsFor(program, { policy: 'first-fit', backend }), true);
    const time = await timed(() => run.seekTo(program.length, Phase.Whole, new Pacer(node.clock)));
    bytes = bytesIn(program) + bytesIn(run.stepLog) + run.engine.resources().journalBytes;
    await run.close();
    return time;
  };
  const [anonymous = 0, aliased = 0, remaps = 0] = (
    await medians(5, [seekOn('anonymous'), seekOn('aliased'), oneRemapEach])
  ).map(({ ms }) => ms);
  return {
    seeking: table(TARGET_HEADER, [
      target('Program, journal and timeline', 64, bytes / program.length, ' bytes a step'),
      target(
        'An aliased seek, against twice the anonymous plus a remap a page',
        1,
        aliased / (2 * anonymous + remaps),
        ' ×',
        `${figure(aliased)} ms; anonymous ${figure(anonymous)} ms`,
      ),
    ]),
  };
}
