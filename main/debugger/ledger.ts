import { Outcome } from '../../common/model.ts';
import type { Engine } from '../engine/engine.ts';
import type { Steps } from '../formats/program.ts';

/**
 * What each step did, as the engine reported it: 23 bytes a step. Steps are deterministic, so any engine with the
 * same settings may fill it in, and an entry stays true after its step has been undone.
 */
export class Ledger {
  /** Steps before this index have been run at least once. */
  known = 0;
  readonly outcome: Uint8Array;
  readonly blocker: Uint32Array;
  readonly from: Uint32Array;
  readonly to: Uint32Array;
  /** The slots that a conflict copied. */
  readonly moved: Uint16Array;
  readonly physicalPages: Uint32Array;
  readonly lowerBound: Uint32Array;
  /** By step index: virtual page, from, to; and so on. */
  readonly compactions = new Map<number, Uint32Array>();

  readonly slotsCompacted = new Map<number, number>();

  constructor(public steps: Steps) {
    const column = (): Uint32Array => new Uint32Array(steps.length);
    this.outcome = new Uint8Array(steps.length);
    this.blocker = column();
    this.from = column();
    this.to = column();
    this.moved = new Uint16Array(steps.length);
    this.physicalPages = column();
    this.lowerBound = column();
  }

  /** On an engine that has done `start` steps. The engine's progress() says how far it got. */
  runBatch(engine: Engine, start: number, end: number): void {
    const { op, page, slot, value } = this.steps;
    const { outcome, blocker, from, to, moved, physicalPages, lowerBound } = this;
    try {
      engine.run(start, end, op, page, slot, value, outcome, blocker, from, to, moved, physicalPages, lowerBound);
    } finally {
      this.known = Math.max(this.known, engine.progress());
    }
  }

  /** From an engine that has just done it. */
  recordCompaction(index: number, engine: Engine): void {
    const { physicalPages, lowerBound } = engine.stats();
    this.outcome[index] = Outcome.compacted;
    this.physicalPages[index] = physicalPages;
    this.lowerBound[index] = lowerBound;
    this.slotsCompacted.set(index, engine.slotsInLastCompaction());
    this.compactions.set(index, engine.lastCompaction());
    this.known = Math.max(this.known, index + 1);
  }

  pagesBefore(index: number): number {
    return this.physicalPages[index - 1] ?? 1;
  }

  createdPage(index: number): boolean {
    return this.physicalPages[index]! > this.pagesBefore(index);
  }
}
