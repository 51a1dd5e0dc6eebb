import { Op } from '../../../common/operations.ts';
import type { Engine } from '../../engine/engine.ts';
import type { StepLog } from './step-log.ts';

/** Few enough that even best-fit over 32768 pages finishes a batch within a frame. */
const BATCH_STEPS = 512;
const FLIGHT_BATCH_STEPS = 2048;
const SHORTEST_FLIGHT = 4096;
/** Of one slot, as measured against what flying over a step saves. */
const COST = { copying: 1 / 2, liftingOrLanding: 1 / 3 };
const PAGES_AT_ONCE = 512;

/** Takes an engine through a program a batch at a time. `done` is right even after a failure. */
export class Stepper {
  done = 0;
  /** Set in flight, and while a compaction runs on another thread. The engine is to be left alone. It never rejects. */
  busy: Promise<unknown> | undefined;

  constructor(
    readonly engine: Engine,
    private readonly stepLog: StepLog,
    private readonly onChange?: () => void,
  ) {}

  async forwards(target: number): Promise<void> {
    const { engine, stepLog, done } = this;
    if (stepLog.steps.op[done] === Op.Compact) {
      return this.whileBusy(async () => {
        await engine.compactInBackground();
        stepLog.recordCompaction(done, engine);
        this.setDone(done + 1);
      });
    }
    try {
      stepLog.runBatch(engine, done, Math.min(target, done + BATCH_STEPS));
    } finally {
      this.setDone(engine.progress());
    }
  }

  async backwards(target: number): Promise<void> {
    const { engine, stepLog, done } = this;
    const batch = stepLog.steps.op.subarray(Math.max(target, done - BATCH_STEPS), done);
    const ordinary = batch.length - 1 - batch.lastIndexOf(Op.Compact);
    if (ordinary === 0) {
      return this.whileBusy(async () => {
        await engine.undoInBackground();
        this.setDone(done - 1);
      });
    }
    try {
      engine.undo(ordinary);
    } finally {
      this.setDone(done - engine.progress());
    }
  }

  /** Whether flying would be faster than stepping, as far towards `target` as a flight can go. */
  canFlyTowards(target: number): boolean {
    const { stepLog, done } = this;
    let end = Math.min(target, stepLog.known);
    if (Math.abs(end - done) < SHORTEST_FLIGHT) return false;
    for (const index of stepLog.compactions.keys()) {
      if (index >= done && index < end) end = index;
      else if (index < done && index >= end) end = index + 1;
    }
    const [steps, here, there] = [Math.abs(end - done), stepLog.statsNear(done), stepLog.statsNear(end)];
    const saved = steps + Math.abs(there.slotsMoved - here.slotsMoved) * COST.copying;
    return steps >= SHORTEST_FLIGHT && saved >= (here.slotsUsed + there.slotsUsed) * COST.liftingOrLanding;
  }

  /**
   * Crosses known steps towards `target`, as far as a compaction, for as long as `goOn` says so. However that ends, it
   * then lands, and calls `pause` between batches of pages.
   */
  fly(target: number, goOn: () => Promise<boolean>, pause: () => Promise<void>): Promise<void> {
    return this.whileBusy(async () => {
      try {
        while ((await goOn()) && this.flyBatch(Math.min(target, this.stepLog.known)));
      } finally {
        while (!this.engine.land(PAGES_AT_ONCE)) await pause();
      }
    });
  }

  async close(): Promise<void> {
    await this.busy;
    await this.engine.closeInBackground();
  }

  /** False if there is nothing more that it can do. */
  private flyBatch(target: number): boolean {
    const { engine, stepLog, done } = this;
    // Before every batch, since a bank may have been made in the last, or a read may have landed them all.
    if (!engine.takeOff(PAGES_AT_ONCE)) return true;
    const { op, page, slot, value } = stepLog.steps;
    try {
      if (target < done) engine.rewind(Math.min(FLIGHT_BATCH_STEPS, done - target));
      else
        engine.redo(
          done,
          Math.min(target, done + FLIGHT_BATCH_STEPS),
          op,
          page,
          slot,
          value,
          stepLog.outcome,
          stepLog.to,
        );
    } finally {
      this.setDone(target < done ? done - engine.progress() : engine.progress());
    }
    return this.done !== done;
  }

  private setDone(done: number): void {
    this.done = done;
    this.onChange?.();
  }

  private whileBusy(work: () => Promise<void>): Promise<void> {
    const finished = work().finally(() => (this.busy = undefined));
    this.busy = finished.catch(() => undefined);
    return finished;
  }
}
