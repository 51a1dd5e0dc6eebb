// What the window knows of one heap log, and what the user has chosen in it. It is kept while they step.
import { confined, middleOfBlock, revealing, zoomed, type PerAxis } from '../../common/heap-region.ts';
import type { BlockDetail, BlockDirection, HeapFocus, HeapOverview, HeapRegion } from '../../common/overview.ts';
import { bridge } from './bridge.ts';

const MIDDLE = { calls: 0.5, bytes: 0.5 };

export class HeapState {
  overview = $state.raw<HeapOverview | null>(null);
  /** The last attempt at the whole answer came to nothing. */
  unanswered = $state(false);
  /** Null for the whole. */
  region = $state.raw<HeapRegion | null>(null);
  caller = $state<number | null>(null);
  block = $state.raw<BlockDetail | null>(null);
  private attempts = 0;

  get focus(): HeapFocus {
    return { region: this.region, caller: this.caller };
  }

  get answered(): boolean {
    return this.overview?.points.worst.compacted !== undefined;
  }

  /** The quick part first. It must be called again if the run is replaced, which stops the work. */
  async load(): Promise<void> {
    const attempt = ++this.attempts;
    this.unanswered = false;
    for (const complete of [false, true]) {
      if (complete ? this.answered : this.overview) continue;
      const overview = await bridge.readOverview(complete);
      if (attempt !== this.attempts) return;
      this.overview = overview ?? this.overview;
    }
    this.unanswered = !this.answered;
  }

  changeRegion(change: (region: HeapRegion) => HeapRegion): void {
    const whole = this.overview?.whole;
    if (whole) this.region = confined(change(this.region ?? whole), whole);
  }

  /** About the chosen block, unless told where. */
  zoomBy(factor: number, about?: PerAxis): void {
    const { block } = this;
    this.changeRegion((region) => zoomed(region, factor, about ?? (block ? middleOfBlock(region, block) : MIDDLE)));
  }

  chooseCaller(id: number): void {
    this.caller = this.caller === id ? null : id;
  }

  /** With no block chosen, it starts from the middle of the plot. */
  async moveToBlock(direction: BlockDirection): Promise<void> {
    const within = this.region ?? this.overview?.whole;
    if (!within) return;
    const block = await bridge.readBlock(this.block ? { from: this.block.id, direction } : { within }, this.caller);
    if (!block) return;
    this.block = block;
    if (this.region) this.changeRegion((region) => revealing(region, block));
  }

  /** The block first, then the caller, then the zoom. False if there was nothing to let go of. */
  letGo(): boolean {
    if (this.block) this.block = null;
    else if (this.caller !== null) this.caller = null;
    else if (this.region) this.region = null;
    else return false;
    return true;
  }
}
