import type { Clock } from './machine.ts';

/** A request from the window may wait behind a slice of several pieces of long work. */
const SLICE_MS = 2;

/** Cuts long work into slices, between which the process answers and the work can be stopped. */
export class Pacer {
  private sliceStart: number;

  constructor(
    private readonly clock: Clock,
    readonly signal?: AbortSignal,
    /** Awaited, so it may prolong the pause. */
    private readonly onPause?: (fraction: number | null) => unknown,
  ) {
    this.sliceStart = clock.now();
  }

  /** Call it often. Throws if the work has been stopped. */
  async tick(fraction: number | null = null, sliceMs = SLICE_MS): Promise<void> {
    if (this.clock.now() - this.sliceStart >= sliceMs) {
      await this.onPause?.(fraction);
      await this.clock.pause();
      this.sliceStart = this.clock.now();
    }
    this.signal?.throwIfAborted();
  }

  /** Runs work that yields wherever it may be paused. */
  async finish<Result>(work: Generator<void, Result>): Promise<Result> {
    for (;;) {
      const next = work.next();
      if (next.done) return next.value;
      await this.tick();
    }
  }
}
