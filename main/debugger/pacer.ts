import { setImmediate } from 'node:timers/promises';

/** Under half a frame, so that two pieces of long work can share one. */
const SLICE_MS = 6;

/** Cuts long work into slices, between which the process answers and the work can be stopped. */
export class Pacer {
  private sliceStart = performance.now();

  constructor(
    readonly signal?: AbortSignal,
    /** Awaited, so it may prolong the pause. */
    private readonly onPause?: (fraction: number | null) => unknown,
  ) {}

  /** Call it often. Throws if the work has been stopped. */
  async tick(fraction: number | null = null): Promise<void> {
    if (performance.now() - this.sliceStart >= SLICE_MS) {
      await this.onPause?.(fraction);
      await setImmediate();
      this.sliceStart = performance.now();
    }
    this.signal?.throwIfAborted();
  }
}
