import { Outcome } from '../../common/model.ts';
import type { Engine } from '../engine/addon.ts';
import type { Steps } from '../formats/program.ts';

/**
 * What each step did, as the engine reported it: 13 bytes a step. Steps are deterministic, so any engine with the
 * same settings may fill it in, and an entry stays true after its step has been undone.
 */
export class Trace {
  /** Steps before this index have been run at least once. */
  known = 0;
  readonly outcome: Uint8Array;
  readonly blocker: Uint16Array;
  readonly from: Uint16Array;
  readonly to: Uint16Array;
  readonly moved: Uint16Array;
  readonly physicalPages: Uint16Array;
  readonly lowerBound: Uint16Array;
  /** By step index: virtual page, from, to; and so on. */
  readonly compactions = new Map<number, Uint16Array>();

  constructor(readonly steps: Steps) {
    const column = (): Uint16Array => new Uint16Array(steps.length);
    this.outcome = new Uint8Array(steps.length);
    this.blocker = column();
    this.from = column();
    this.to = column();
    this.moved = column();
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
  recordCompaction(index: number, moved: number, engine: Engine): void {
    const { physicalPages, lowerBound } = engine.stats();
    this.outcome[index] = Outcome.compacted;
    this.moved[index] = moved;
    this.physicalPages[index] = physicalPages;
    this.lowerBound[index] = lowerBound;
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
