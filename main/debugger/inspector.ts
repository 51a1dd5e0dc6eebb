// One slot or one virtual page in detail: its real bytes, and its past from the trace.
import type { History, PageDetail, SlotContents, SlotDetail } from '../../common/details.ts';
import { OCCUPIED, Outcome, outcomeName, Phase, SLOT_BYTES, type OutcomeName } from '../../common/model.ts';
import { counted, hexAddress } from '../../common/wording.ts';
import { tagsOf, valueAt } from '../engine/page-bytes.ts';
import { namesASlot } from '../formats/write-script.ts';
import { pageTableRow } from './listing.ts';
import { Pacer } from './pacer.ts';
import type { Run } from './run.ts';

const MOST_ENTRIES = 100;
const SCAN_STEPS = 16_384;

const VERBS: Partial<Record<OutcomeName, string>> = {
  allocated: 'allocated',
  updated: 'written',
  read: 'read',
  freed: 'freed',
  miss: 'missed',
};

/** Keeps the latest entries. Their text is made only for those, since a hot slot can have a million. */
class HistoryBuilder {
  private readonly entries: { index: number; describe: () => string }[] = [];
  private count = 0;

  add(index: number, describe: () => string): void {
    this.entries[this.count++ % MOST_ENTRIES] = { index, describe };
  }

  finish(): History {
    const oldest = this.count > MOST_ENTRIES ? this.count % MOST_ENTRIES : 0;
    const ordered = [...this.entries.slice(oldest), ...this.entries.slice(0, oldest)];
    return {
      entries: ordered.map(({ index, describe }) => ({ step: index + 1, text: describe() })),
      omitted: this.count - ordered.length,
    };
  }
}

function forEachMove(moves: Uint16Array | undefined, visit: (page: number, from: number, to: number) => void): void {
  for (let at = 0; moves && at < moves.length; at += 3) visit(moves[at]!, moves[at + 1]!, moves[at + 2]!);
}

/** In slices. What the trace says of a step never changes, so the run may move on meanwhile. */
async function scan(steps: number, visit: (start: number, end: number) => void): Promise<void> {
  const pacer = new Pacer();
  for (let start = 0; start < steps; start += SCAN_STEPS) {
    visit(start, Math.min(steps, start + SCAN_STEPS));
    await pacer.tick();
  }
}

async function slotHistory(
  { program, trace, settings, stepsDone }: Run,
  physical: number,
  slot: number,
): Promise<History> {
  const history = new HistoryBuilder();
  const holds = new Uint8Array(settings.pages);
  const moved = (index: number, page: number, from: number, to: number): void => {
    if (holds[page] === 0) return;
    if (from === physical) history.add(index, () => `left with V${page}, for P${to}`);
    if (to === physical) history.add(index, () => `arrived with V${page}, from P${from}`);
  };
  const touched = (index: number, page: number, outcome: OutcomeName): void => {
    if (outcome === 'allocated' || outcome === 'conflict' || outcome === 'freed')
      holds[page] = outcome === 'freed' ? 0 : 1;
    const verb = outcome === 'conflict' ? 'wanted' : VERBS[outcome];
    if (verb && trace.from[index] === physical) {
      history.add(index, () => `${verb} by V${page}${outcome === 'conflict' ? ': conflict' : ''}`);
    }
    if (outcome === 'conflict' && trace.to[index] === physical)
      history.add(index, () => `allocated by V${page}, after moving`);
  };
  await scan(stepsDone, (start, end) => {
    const { from, to, outcome: outcomes } = trace;
    for (let index = start; index < end; index++) {
      const outcome = outcomes[index]!;
      const sameSlot = program.slot[index] === slot;
      if (outcome === Outcome.compacted) forEachMove(trace.compactions.get(index), moved.bind(null, index));
      else if (sameSlot && namesASlot(program.op[index]!)) touched(index, program.page[index]!, outcomeName(outcome));
      else if ((from[index] === physical || to[index] === physical) && outcome === Outcome.conflict) {
        moved(index, program.page[index]!, from[index]!, to[index]!);
      }
    }
  });
  return history.finish();
}

async function pageMoves({ program, trace, stepsDone, midConflict, phase }: Run, page: number): Promise<History> {
  const history = new HistoryBuilder();
  const addStep = (index: number, outcome: number): void => {
    const route = `P${trace.from[index]} → P${trace.to[index]}`;
    history.add(index, () =>
      outcome === Outcome.conflict
        ? `${route}: V${trace.blocker[index]} held slot ${program.slot[index]}; ${counted(trace.moved[index]!, 'slot')} copied`
        : `${route}: its last slot was freed`,
    );
  };
  const addCompaction = (index: number, mover: number, from: number, to: number): void => {
    if (mover === page) history.add(index, () => `P${from} → P${to}: compaction`);
  };
  await scan(stepsDone, (start, end) => {
    for (let index = start; index < end; index++) {
      const outcome = trace.outcome[index]!;
      if (outcome === Outcome.compacted) forEachMove(trace.compactions.get(index), addCompaction.bind(null, index));
      else if (program.page[index] === page && trace.from[index] !== trace.to[index]) addStep(index, outcome);
    }
  });
  if (midConflict && phase >= Phase.Remap && program.page[stepsDone] === page) {
    history.add(stepsDone, () => `P${trace.from[stepsDone]} → P${trace.to[stepsDone]}: under way`);
  }
  return history.finish();
}

/** Null if there is no such slot now: the window may be asking about a page that has just been released. */
export function readSlot(run: Run, physical: number, slot: number): SlotContents | null {
  if (slot >= run.settings.slots || !run.tables.ids.includes(physical)) return null;
  const word = run.engine.readPage(physical).subarray(slot * SLOT_BYTES, (slot + 1) * SLOT_BYTES);
  const tag = tagsOf(word, 1)[0]!;
  const owner = tag === 0 ? null : tag - OCCUPIED;
  const origin = owner === null ? null : (run.program.originOf?.(owner) ?? null);
  return { physical, slot, bytes: Array.from(word), owner, value: valueAt(word, 0), origin };
}

export async function inspectSlot(run: Run, physical: number, slot: number): Promise<SlotDetail | null> {
  const contents = readSlot(run, physical, slot);
  if (contents === null) return null;
  const addressFrom = (base: bigint): string => hexAddress(base + BigInt(slot * SLOT_BYTES));
  const { owner } = contents;
  const hasView = run.settings.backend === 'aliased' && owner !== null && run.tables.physicalOf[owner] === physical;
  return {
    ...contents,
    address: addressFrom(run.engine.physicalAddress(physical)),
    ownerAddress: hasView ? addressFrom(run.engine.virtualAddress(owner)) : null,
    history: await slotHistory(run, physical, slot),
  };
}

export async function inspectPage(run: Run, page: number): Promise<PageDetail | null> {
  if (page >= run.settings.pages) return null;
  const row = pageTableRow(run, page);
  const tags = tagsOf(run.engine.readPage(row.physical), run.settings.slots);
  const offsets = [...tags.keys()].filter((slot) => tags[slot] === OCCUPIED + page);
  return { ...row, offsets, moves: await pageMoves(run, page) };
}
