import type { Ranking } from '../../../common/details.ts';
import { MAX_SLOTS } from '../../../common/model.ts';
import { TimelineFlag, type TimelineView } from '../../../common/view.ts';
import type { Pacer } from '../../host/pacer.ts';
import { SparseArray } from '../../host/sparse-array.ts';
import type { Breakpoints } from '../navigation/breakpoints.ts';
import { isConflict, isFailure } from '../navigation/condition.ts';
import type { Run } from '../run/run.ts';

const MOST_BUCKETS = 1200;
const SCAN_STEPS = 2048;
const RANKED = 10;

/** The highest few, kept as the counts rise. Of equals, the lowest index comes first. */
class TopCounts {
  readonly top: number[] = [];
  /** No lower count can get in. */
  private least = 0;

  constructor(private readonly countOf: (index: number) => number) {}

  private readonly order = (a: number, b: number): number => this.countOf(b) - this.countOf(a) || a - b;

  rose(index: number): void {
    if (this.countOf(index) < this.least) return;
    const { top } = this;
    const known = top.includes(index);
    if (!known && top.length === RANKED && this.order(index, top.at(-1)!) > 0) return;
    if (!known) top.push(index);
    top.sort(this.order).splice(RANKED);
    if (top.length === RANKED) this.least = this.countOf(top.at(-1)!);
  }
}

/** A run, or part of one, in summary: its timeline, and what caused its conflicts. Built a slice at a time. */
export class Chart {
  private scanned: number;
  private readonly sizes: Uint32Array;
  private readonly buckets: Omit<TimelineView, 'known' | 'from' | 'to'>;
  private readonly bySlot = new Uint32Array(MAX_SLOTS);
  private readonly moves = new SparseArray();
  private readonly blocks = new SparseArray();
  private readonly pages = new TopCounts((page) => this.moves.get(page) + this.blocks.get(page));

  constructor(
    private readonly run: Run,
    private readonly breakpoints: Breakpoints,
    private readonly from = 0,
    private readonly to = run.program.length,
  ) {
    const count = Math.min(MOST_BUCKETS, to - from);
    this.scanned = from;
    this.sizes = new Uint32Array(count);
    this.buckets = {
      physicalPages: new Uint32Array(count),
      lowerBound: new Uint32Array(count),
      flags: new Uint8Array(count),
      conflicts: new Float32Array(count),
    };
  }

  get stepsScanned(): number {
    return this.scanned;
  }

  async complete(pacer: Pacer): Promise<void> {
    const length = this.to;
    while (this.scanned < length) {
      const end = Math.min(length, this.scanned + SCAN_STEPS);
      await this.run.lookAheadTo(end, pacer);
      this.scan(end);
      await pacer.tick(end / length);
    }
  }

  /** Buckets that reach past `lastStep` are left blank. */
  timeline(lastStep: number): TimelineView {
    const { physicalPages, lowerBound, flags, conflicts } = this.buckets;
    const { from, to, sizes } = this;
    const known = Math.floor(
      (Math.max(0, Math.min(this.scanned, lastStep) - from) * flags.length) / Math.max(1, to - from),
    );
    return {
      known,
      from,
      to,
      conflicts: conflicts.map((count, bucket) => (bucket < known ? count / sizes[bucket]! : 0)),
      physicalPages: physicalPages.slice().fill(0, known),
      lowerBound: lowerBound.slice().fill(0, known),
      flags: flags.slice().fill(0, known),
    };
  }

  ranking(): Ranking {
    const { bySlot, moves, blocks } = this;
    return {
      offsets: [...bySlot.keys()]
        .filter((slot) => bySlot[slot]! > 0)
        .sort((a, b) => bySlot[b]! - bySlot[a]!)
        .slice(0, RANKED)
        .map((slot) => ({ slot, conflicts: bySlot[slot]! })),
      pages: this.pages.top.map((page) => ({
        page,
        moved: moves.get(page),
        blocked: blocks.get(page),
      })),
    };
  }

  private scan(end: number): void {
    const { stepLog, program } = this.run;
    const { physicalPages, lowerBound, flags, conflicts } = this.buckets;
    for (let index = this.scanned; index < end; index++) {
      const bucket = Math.floor(((index - this.from) * flags.length) / (this.to - this.from));
      this.sizes[bucket]!++;
      physicalPages[bucket] = Math.max(physicalPages[bucket]!, stepLog.physicalPages[index]!);
      lowerBound[bucket] = Math.max(lowerBound[bucket]!, stepLog.lowerBound[index]!);
      if (isFailure(stepLog, index)) flags[bucket]! |= TimelineFlag.failed;
      else if (!(flags[bucket]! & TimelineFlag.breakpoint) && this.breakpoints.stopsAt(stepLog, index)) {
        flags[bucket]! |= TimelineFlag.breakpoint;
      }
      if (!isConflict(stepLog, index)) continue;
      flags[bucket]! |= TimelineFlag.conflict;
      conflicts[bucket]!++;
      this.bySlot[stepLog.contested[index]!]!++;
      this.moves.add(program.page[index]!, 1);
      this.pages.rose(program.page[index]!);
      this.blocks.add(stepLog.blocker[index]!, 1);
      this.pages.rose(stepLog.blocker[index]!);
    }
    this.scanned = end;
  }
}
