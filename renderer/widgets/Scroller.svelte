<!-- A scroll bar for content that draws only the part of itself that is in view. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    contentHeight: number;
    offset?: number;
    width?: number;
    height?: number;
    /** Called when the user, not scrollTo(), has scrolled. */
    onscroll?: () => void;
    children: Snippet;
  }
  let {
    contentHeight,
    offset = $bindable(0),
    width = $bindable(0),
    height = $bindable(0),
    onscroll,
    children,
  }: Props = $props();

  /** Browsers cap an element's height, so beyond this a pixel of scrolling stands for several of content. */
  const TALLEST = 4_000_000;

  let element: HTMLElement;
  let placedAt = 0;
  const trackHeight = $derived(Math.min(contentHeight, TALLEST));
  const furthest = $derived(Math.max(0, contentHeight - height));
  const scale = $derived(contentHeight > TALLEST ? furthest / (TALLEST - height) : 1);

  export function scrollTo(wanted: number): void {
    offset = Math.round(Math.max(0, Math.min(wanted, furthest)));
  }

  $effect.pre(() => {
    if (offset > furthest) offset = furthest;
  });

  $effect(() => {
    if (Math.abs(placedAt - offset / scale) < 1) return;
    element.scrollTop = offset / scale;
    placedAt = element.scrollTop;
  });

  function scrolled({ currentTarget: { scrollTop } }: { currentTarget: HTMLElement }): void {
    if (scrollTop === placedAt) return;
    placedAt = scrollTop;
    scrollTo(placedAt * scale);
    onscroll?.();
  }

  function wheeled(event: WheelEvent): void {
    if (scale === 1 || event.ctrlKey) return;
    event.preventDefault();
    scrollTo(offset + event.deltaY);
    onscroll?.();
  }
</script>

<div
  class="scroller"
  bind:this={element}
  bind:clientWidth={width}
  bind:clientHeight={height}
  onscroll={scrolled}
  onwheel={wheeled}
>
  <div class="track" style:height="{Math.max(trackHeight, height)}px">
    <div class="port" style:height="{height}px">{@render children()}</div>
  </div>
</div>

<style>
  .scroller {
    flex: 1 1 0;
    min-height: 0;
    overflow: hidden scroll;
    overflow-anchor: none;
    contain: strict;
  }
  .port {
    position: sticky;
    top: 0;
    overflow: clip;
  }
</style>
