import { Op } from '../../common/model.ts';
import type { Engine } from '../engine/addon.ts';
import type { Trace } from './trace.ts';

/** Few enough that even best-fit over 32768 pages finishes a batch within a frame. */
const BATCH_STEPS = 512;

/** Takes an engine through a program a batch at a time. `done` is right even after a failure. */
export class Stepper {
  done = 0;
  /** Set while a compaction runs on another thread, when the engine must be left alone. It never rejects. */
  busy: Promise<unknown> | undefined;

  constructor(
    readonly engine: Engine,
    private readonly trace: Trace,
    private readonly onChange?: () => void,
  ) {}

  async forwards(target: number): Promise<void> {
    const { engine, trace, done } = this;
    if (trace.steps.op[done] === Op.Compact) {
      return this.inBackground(async () => {
        trace.recordCompaction(done, (await engine.compactInBackground()).moved, engine);
        this.moveTo(done + 1);
      });
    }
    try {
      trace.runBatch(engine, done, Math.min(target, done + BATCH_STEPS));
    } finally {
      this.moveTo(engine.progress());
    }
  }

  async backwards(target: number): Promise<void> {
    const { engine, trace, done } = this;
    const batch = trace.steps.op.subarray(Math.max(target, done - BATCH_STEPS), done);
    const ordinary = batch.length - 1 - batch.lastIndexOf(Op.Compact);
    if (ordinary === 0) {
      return this.inBackground(async () => {
        await engine.undoInBackground();
        this.moveTo(done - 1);
      });
    }
    try {
      engine.undo(ordinary);
    } finally {
      this.moveTo(done - engine.progress());
    }
  }

  async close(): Promise<void> {
    await this.busy;
    await this.engine.closeInBackground();
  }

  private moveTo(done: number): void {
    this.done = done;
    this.onChange?.();
  }

  private inBackground(work: () => Promise<void>): Promise<void> {
    const finished = work().finally(() => (this.busy = undefined));
    this.busy = finished.catch(() => undefined);
    return finished;
  }
}
