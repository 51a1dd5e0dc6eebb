<!-- One run's physical pages: their layout, scrolling, and the mouse and keyboard over them. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { prefersReducedMotion } from 'svelte/motion';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import {
    fitLayout,
    gridCorner,
    layoutAt,
    MAX_PITCH,
    MIN_PITCH,
    overviewLayout,
    pagesBetween,
    slotCorner,
    type Point,
  } from '../../common/layout.ts';
  import type { RunView } from '../../common/view.ts';
  import { panels } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import { bridge } from '../state/bridge.ts';
  import { query } from '../state/query.svelte.ts';
  import Scroller from '../widgets/Scroller.svelte';
  import { gridSize } from './frame.ts';
  import { GridCanvas, type Hit } from './grid-canvas.ts';
  import { moveCursor, type Cursor } from './grid-cursor.ts';
  import { activateSlot, describeSlot } from './slot-actions.ts';
  import Tooltip from './Tooltip.svelte';

  const { run, shown }: { run: number; shown: RunView } = $props();

  const ANIMATION_MS = 420;
  /** Any faster, and a remap is over before it can be followed. */
  const FASTEST_ANIMATED = 5;
  /** How long the user's own scrolling keeps a playing run from pulling the view back. */
  const FOLLOW_PAUSE_MS = 2000;

  let canvas: HTMLCanvasElement;
  let scroller: { scrollTo(offset: number): void };
  let width = $state(0);
  let height = $state(0);
  let offset = $state(0);
  let hover = $state.raw<{ hit: Hit; at: Point } | null>(null);
  let cursor = $state.raw<Cursor | null>(null);
  let scrolledAt = -Infinity;
  let grids: GridCanvas | undefined;

  const { slots, revision, step, phase, preferences } = $derived(app.view);
  const count = $derived(shown.stats.physicalPages);
  const size = $derived({ width, height });
  const layout = $derived(
    typeof app.zoom === 'number'
      ? layoutAt(app.zoom, slots, count, size)
      : (app.zoom === 'fit' ? fitLayout : overviewLayout)(slots, count, size),
  );
  const focused = query(
    () => [cursor, revision],
    async ([at]) => {
      const physical = at && (await bridge.readPages(run, at.index, 1, false)).ids[0];
      return at && typeof physical === 'number' ? bridge.readSlot(run, physical, at.slot) : null;
    },
  );

  /** The whole page if it fits, or else the slot. */
  function reveal(index: number, slot: number): void {
    const corner = gridCorner(layout, index);
    const whole = layout.stride.height <= height;
    const top = whole ? corner.y - layout.header : slotCorner(layout, corner, slot).y;
    const bottom = whole ? corner.y + gridSize(layout).height : top + layout.pitch;
    if (top < offset || bottom > offset + height) scroller.scrollTo((top + bottom - height) / 2);
  }

  $effect(() => {
    void revision;
    void height;
    untrack(() => {
      if (app.playing && performance.now() - scrolledAt < FOLLOW_PAUSE_MS) return;
      if (shown.marks) reveal(shown.marks.toIndex, shown.marks.slot);
    });
  });

  $effect(() => {
    if (width === 0 || height === 0) return;
    const { selection } = app;
    const leisurely = !app.playing || preferences.speed <= FASTEST_ANIMATED;
    const animationMs = Math.min(ANIMATION_MS, app.playing ? 700 / preferences.speed : Infinity);
    (grids ??= new GridCanvas(canvas)).show({
      ...{ run, revision, step, phase, layout, size, offset },
      marks: shown.marks,
      compacted: shown.compacted,
      scale: devicePixelRatio.current ?? 1,
      theme: app.theme,
      patterns: preferences.patterns,
      lit: app.chosenPage,
      rings: [selection?.kind === 'slot' && selection.run === run ? selection : null, focused.current].filter(
        (ring) => ring !== null,
      ),
      animationMs: leisurely && !prefersReducedMotion.current ? animationMs : 0,
      pinning: leisurely,
    });
  });

  /** The page in the middle of the view stays there. */
  function zoomBy(direction: 1 | -1): void {
    const middle = pagesBetween(layout, offset + height / 2, offset + height).first;
    const pitch = direction > 0 ? Math.ceil(layout.pitch * 1.25) : Math.floor(layout.pitch / 1.25);
    if (layout.overview)
      app.zoom = direction > 0 ? Math.max(MIN_PITCH, Math.floor(fitLayout(slots, count, size).pitch / 2)) : 'overview';
    else app.zoom = pitch < MIN_PITCH ? 'overview' : Math.min(pitch, MAX_PITCH);
    scroller.scrollTo(gridCorner(layout, middle).y - height / 2);
  }

  $effect(() => {
    if (run === 0) panels.zoomBy = zoomBy;
  });

  function hitOf({ offsetX: x, offsetY: y }: MouseEvent): Hit | null {
    return grids?.hitAt({ x, y }) ?? null;
  }

  /** In the overview, a page opens. */
  function activate(place: { physical: number; slot: number; owner: number | null }, point: Point): void {
    if (!layout.overview) {
      activateSlot({ run, physical: place.physical, slot: place.slot }, place.owner);
      return;
    }
    const { origin, pitch, pagesAcross } = layout;
    const index = Math.floor((point.y - origin.y) / pitch) * pagesAcross + Math.floor((point.x - origin.x) / pitch);
    app.zoom = 'fit';
    reveal(index, 0);
  }

  function onclick(event: MouseEvent): void {
    const hit = hitOf(event);
    if (hit) activate(hit, { x: event.offsetX, y: event.offsetY });
    else app.selection = null;
  }

  function onmousemove(event: MouseEvent): void {
    const hit = hitOf(event);
    hover = hit && { hit, at: { x: event.offsetX, y: event.offsetY } };
  }

  function onwheel(event: WheelEvent): void {
    hover = null;
    if (!event.ctrlKey || event.deltaY === 0) return;
    event.preventDefault();
    zoomBy(event.deltaY < 0 ? 1 : -1);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (!cursor || event.ctrlKey || event.metaKey) return;
    const moved = moveCursor(
      { index: Math.min(cursor.index, count - 1), slot: layout.overview ? 0 : cursor.slot },
      event.key,
      layout,
    );
    if (moved) {
      cursor = moved;
      reveal(moved.index, moved.slot);
    } else if (event.key === 'Enter' && focused.current) activate(focused.current, gridCorner(layout, cursor.index));
    else if (event.key === 'Escape') canvas.blur();
    else return;
    event.preventDefault();
  }
</script>

<Scroller
  bind:this={scroller}
  contentHeight={layout.contentHeight}
  bind:offset
  bind:width
  bind:height
  onscroll={() => (scrolledAt = performance.now())}
>
  <!-- svelte-ignore a11y_no_interactive_element_to_noninteractive_role -->
  <canvas
    bind:this={canvas}
    id="grids-{run}"
    role="application"
    tabindex="0"
    aria-label="Physical pages under {shown.policy}. Arrow keys move between slots, Page Up and Page Down between pages, and Enter selects."
    class:pointing={hover !== null}
    style:width="{width}px"
    style:height="{height}px"
    {onclick}
    {onmousemove}
    {onwheel}
    {onkeydown}
    onmouseleave={() => (hover = null)}
    onfocus={() => (cursor = { index: shown.marks?.toIndex ?? 0, slot: shown.marks?.slot ?? 0 })}
    onblur={() => (cursor = null)}
  ></canvas>
  {#if hover}<Tooltip {run} {...hover} space={size} />{/if}
  <p class="unseen" role="status" aria-label="Focused slot">{focused.current ? describeSlot(focused.current) : ''}</p>
</Scroller>

<style>
  canvas {
    display: block;
    outline-offset: -2px;
  }
  .pointing {
    cursor: pointer;
  }
  .unseen {
    top: 0;
  }
</style>
