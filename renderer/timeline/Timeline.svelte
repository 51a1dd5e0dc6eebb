<script lang="ts">
  import { untrack } from 'svelte';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { grouped } from '../../common/wording.ts';
  import { CanvasPainter } from '../stage/canvas-painter.ts';
  import { seek } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import { latestOnly } from '../state/query.svelte.ts';
  import { drawChart, EVENTS_HEIGHT, LABELS_WIDTH } from './chart.ts';

  let canvas: HTMLCanvasElement;
  let width = $state(0);
  let height = $state(0);
  /** The playhead follows the pointer at once, and the run as fast as it can. */
  let dragged = $state<number | null>(null);
  const enqueue = latestOnly();

  const { step, steps, runs, listingRevision, breakpoints } = $derived(app.view);
  const chartRevision = $derived(
    JSON.stringify([listingRevision, breakpoints, runs.map(({ timeline }) => timeline.known)]),
  );
  const plotWidth = $derived(width - LABELS_WIDTH);

  $effect(() => {
    void chartRevision;
    const painter = new CanvasPainter(canvas, false);
    painter.begin({ width, height }, devicePixelRatio.current ?? 1);
    drawChart(
      painter,
      untrack(() => runs),
      { width, height },
      app.theme,
    );
  });

  function scrub(event: PointerEvent): void {
    const fraction = (event.clientX - canvas.getBoundingClientRect().left) / plotWidth;
    const target = Math.round(Math.max(0, Math.min(1, fraction)) * steps);
    if (target !== dragged) enqueue(() => seek(target));
    dragged = target;
  }

  function grab(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (event.button !== 0 || event.offsetX > plotWidth + 12 || app.view.quiz) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    scrub(event);
  }
</script>

<!-- The arrows, Home and End drive it as they drive the whole window. -->
<div
  class="timeline"
  role="slider"
  tabindex="0"
  aria-label="Timeline"
  aria-valuemin="0"
  aria-valuemax={steps}
  aria-valuenow={step}
  aria-valuetext="Step {grouped(step)} of {grouped(steps)}"
  bind:clientWidth={width}
  bind:clientHeight={height}
  onpointerdown={grab}
  onpointermove={(event) => dragged !== null && scrub(event)}
  onlostpointercapture={() => (dragged = null)}
>
  <canvas bind:this={canvas}></canvas>
  <div
    class="playhead"
    style:bottom="{EVENTS_HEIGHT - 3}px"
    style:transform="translateX({Math.round(((dragged ?? step) / Math.max(1, steps)) * plotWidth)}px)"
  ></div>
</div>

<style>
  .timeline {
    position: relative;
    height: clamp(60px, 9.5vh, 96px);
    cursor: ew-resize;
    touch-action: none;
  }
  canvas {
    width: 100%;
    height: 100%;
  }
  .playhead {
    position: absolute;
    top: 5px;
    left: -1px;
    width: 2px;
    background: var(--text);
    pointer-events: none;
  }
  .playhead::before {
    content: '';
    position: absolute;
    top: -4px;
    left: -4px;
    width: 10px;
    height: 10px;
    border-radius: 50%;
    background: inherit;
  }
</style>
