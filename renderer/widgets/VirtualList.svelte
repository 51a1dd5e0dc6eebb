<!-- Rows that are fetched as they come into view. -->
<script lang="ts" generics="Row">
  import { untrack, type Snippet } from 'svelte';
  import { query } from '../state/query.svelte.ts';
  import Scroller from './Scroller.svelte';

  interface Props {
    label: string;
    count: number;
    /** Rows are fetched again when this changes. */
    revision: unknown;
    /** The row to keep in view, or -1. */
    follow: number;
    fetch: (first: number, count: number) => Promise<Row[]>;
    row: Snippet<[Row]>;
  }
  const { label, count, revision, follow, fetch, row }: Props = $props();

  const ROW_HEIGHT = 24;
  /** Rows are fetched in blocks of this many, with one to spare at each end. */
  const BLOCK = 6;

  let scroller: { scrollTo(offset: number): void };
  let offset = $state(0);
  let height = $state(0);

  const first = $derived(Math.max(0, (Math.floor(offset / ROW_HEIGHT / BLOCK) - 1) * BLOCK));
  const loaded = query(
    () => [first, Math.ceil(height / ROW_HEIGHT) + 3 * BLOCK, revision],
    async ([start, length]) => ({ start, rows: await fetch(start, length), offset }),
  );
  /** After a jump, the old rows stay put until the new ones come. */
  const shift = $derived.by(() => {
    const { start = 0, offset: offsetThen = 0 } = loaded.current ?? {};
    return start * ROW_HEIGHT - (Math.abs(start - first) > BLOCK ? offsetThen : offset);
  });

  $effect(() => {
    if (follow < 0 || height === 0) return;
    const top = follow * ROW_HEIGHT;
    untrack(() => {
      if (top < offset || top + ROW_HEIGHT > offset + height) scroller.scrollTo(top - height / 3);
    });
  });

  /** Tabbing to a row that is out of view brings it in. */
  function reveal(index: number): void {
    const top = index * ROW_HEIGHT;
    scroller.scrollTo(Math.min(top, Math.max(offset, top + ROW_HEIGHT - height)));
  }

  function onkeydown(event: KeyboardEvent): void {
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (by === undefined) return;
    event.preventDefault();
    const item = (event.target as HTMLElement).closest('li');
    (by < 0 ? item?.previousElementSibling : item?.nextElementSibling)
      ?.querySelector<HTMLElement>('button:last-child')
      ?.focus({ preventScroll: true });
  }
</script>

<Scroller bind:this={scroller} contentHeight={count * ROW_HEIGHT} bind:offset bind:height>
  <!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
  <ul aria-label={label} style:transform="translateY({shift}px)" {onkeydown}>
    {#each loaded.current?.rows ?? [] as each, at (loaded.current!.start + at)}
      <li onfocusin={() => reveal(loaded.current!.start + at)}>{@render row(each)}</li>
    {/each}
  </ul>
</Scroller>

<style>
  li {
    position: relative;
  }
</style>
