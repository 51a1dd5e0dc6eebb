import type { Ranking } from '../../common/details.ts';
import { MAX_SLOTS } from '../../common/model.ts';
import { TimelineFlag, type TimelineView } from '../../common/view.ts';
import type { Breakpoints } from './breakpoints.ts';
import { isConflict, isFailure } from './condition.ts';
import type { Pacer } from './pacer.ts';
import type { Run } from './run.ts';

const MOST_BUCKETS = 1200;
const SCAN_STEPS = 8192;
const RANKED = 10;

function highest(counts: Uint32Array): number[] {
  const top: number[] = [];
  counts.forEach((count, index) => {
    if (count === 0 || (top.length === RANKED && count <= counts[top.at(-1)!]!)) return;
    top.push(index);
    top.sort((a, b) => counts[b]! - counts[a]! || a - b).splice(RANKED);
  });
  return top;
}

/** The whole run in summary: its timeline, and what caused its conflicts. Built a slice at a time. */
export class Survey {
  private scanned = 0;
  private readonly buckets: Omit<TimelineView, 'known'>;
  private readonly bySlot = new Uint32Array(MAX_SLOTS);
  private readonly moves: Uint32Array;
  private readonly blocks: Uint32Array;

  constructor(
    private readonly run: Run,
    private readonly breakpoints: Breakpoints,
  ) {
    const count = Math.min(MOST_BUCKETS, run.program.length);
    this.buckets = {
      physicalPages: new Uint16Array(count),
      lowerBound: new Uint16Array(count),
      flags: new Uint8Array(count),
    };
    this.moves = new Uint32Array(run.settings.pages);
    this.blocks = new Uint32Array(run.settings.pages);
  }

  get stepsScanned(): number {
    return this.scanned;
  }

  async complete(pacer: Pacer): Promise<void> {
    const { length } = this.run.program;
    while (this.scanned < length) {
      const end = Math.min(length, this.scanned + SCAN_STEPS);
      await this.run.survey(end, pacer);
      this.scan(end);
      await pacer.tick(end / length);
    }
  }

  /** Buckets that reach past `lastStep` are left blank. */
  timeline(lastStep: number): TimelineView {
    const { physicalPages, lowerBound, flags } = this.buckets;
    const known = Math.floor((Math.min(this.scanned, lastStep) * flags.length) / Math.max(1, this.run.program.length));
    return {
      known,
      physicalPages: physicalPages.slice().fill(0, known),
      lowerBound: lowerBound.slice().fill(0, known),
      flags: flags.slice().fill(0, known),
    };
  }

  ranking(): Ranking {
    const { bySlot, moves, blocks } = this;
    return {
      offsets: highest(bySlot).map((slot) => ({ slot, conflicts: bySlot[slot]! })),
      pages: highest(moves.map((count, page) => count + blocks[page]!)).map((page) => ({
        page,
        moved: moves[page]!,
        blocked: blocks[page]!,
      })),
    };
  }

  private scan(end: number): void {
    const { trace, program } = this.run;
    const { physicalPages, lowerBound, flags } = this.buckets;
    for (let index = this.scanned; index < end; index++) {
      const bucket = Math.floor((index * flags.length) / program.length);
      physicalPages[bucket] = Math.max(physicalPages[bucket]!, trace.physicalPages[index]!);
      lowerBound[bucket] = Math.max(lowerBound[bucket]!, trace.lowerBound[index]!);
      if (isFailure(trace, index)) flags[bucket]! |= TimelineFlag.failed;
      else if (!(flags[bucket]! & TimelineFlag.breakpoint) && this.breakpoints.stopsAt(trace, index)) {
        flags[bucket]! |= TimelineFlag.breakpoint;
      }
      if (!isConflict(trace, index)) continue;
      flags[bucket]! |= TimelineFlag.conflict;
      this.bySlot[program.slot[index]!]!++;
      this.moves[program.page[index]!]!++;
      this.blocks[trace.blocker[index]!]!++;
    }
    this.scanned = end;
  }
}
