import { MAX_PAGES } from '../../common/model.ts';
import { grouped } from '../../common/wording.ts';
import { LimitFault } from './input-error.ts';

/** Numbers an import's source pages as virtual pages, in order of first touch. */
export class SourcePages {
  private readonly virtualPages = new Map<number | bigint, number>();
  private readonly sources: (number | bigint)[] = [];

  /** A memory manager has at least one page, even for an empty input. */
  get count(): number {
    return Math.max(1, this.sources.length);
  }

  virtualPageOf(source: number | bigint): number {
    const known = this.virtualPages.get(source);
    if (known !== undefined) return known;
    if (this.sources.length === MAX_PAGES) {
      throw new LimitFault(
        `this needs more than the limit of ${grouped(MAX_PAGES)} virtual pages`,
        'Use a smaller input',
      );
    }
    this.virtualPages.set(source, this.sources.length);
    return this.sources.push(source) - 1;
  }

  sourceOf(page: number): bigint {
    return BigInt(this.sources[page] ?? 0);
  }
}
