/** A bigint only where it can pass 2^53. */
type SourcePage = number | bigint;

/**
 * The shard for a page's low bits. One map of a million pages would stop for several frames each time that it grew, and
 * so would equal shards, which all grow at once. These have shares from one to two.
 */
const SHARDS = Uint8Array.from({ length: 1024 }, (_, bits) => 32 * Math.log2(1 + bits / 1024));

const RECENT = 65_536;

/** Numbers an import's source pages as virtual pages, in order of first touch. The limit on steps comes first. */
export class SourcePages {
  private readonly spaces = new Map<string, Map<SourcePage, number>[]>();
  /** By a source page's low bits, the last virtual page that had them. It is far nearer to hand than a map. */
  private readonly recent = new Uint32Array(RECENT);
  private readonly sources: SourcePage[] = [];
  private readonly spaceNames: string[] = [];

  /** A memory manager has at least one page, even for an empty input. */
  get count(): number {
    return Math.max(1, this.sources.length);
  }

  get spaceCount(): number {
    return this.spaces.size;
  }

  /** Each `space`, such as a process, has pages of its own. */
  virtualPageOf(source: SourcePage, space = ''): number {
    const low = Number(source) & (RECENT - 1);
    const guess = this.recent[low]!;
    if (this.sources[guess] === source && (space === '' || this.spaceNames[guess] === space)) return guess;
    return (this.recent[low] = this.find(source, space, SHARDS[low % SHARDS.length]!));
  }

  sourceOf(page: number): bigint {
    return BigInt(this.sources[page] ?? 0);
  }

  /** Exact for a trace, and near enough to draw for any matrix. */
  roughSourceOf(page: number): number {
    return Number(this.sources[page] ?? 0);
  }

  spaceOf(page: number): string {
    return this.spaceNames[page] ?? '';
  }

  private find(source: SourcePage, space: string, shard: number): number {
    let shards = this.spaces.get(space);
    if (shards === undefined) this.spaces.set(space, (shards = []));
    const pages = (shards[shard] ??= new Map<SourcePage, number>());
    const known = pages.get(source);
    if (known !== undefined) return known;
    pages.set(source, this.sources.length);
    if (space !== '') this.spaceNames.push(space);
    return this.sources.push(source) - 1;
  }
}
