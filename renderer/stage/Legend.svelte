<!-- What the marks in the picture mean, and the tools that change how it is drawn. -->
<script lang="ts">
  import Grid3x3 from '@lucide/svelte/icons/grid-3x3';
  import Scan from '@lucide/svelte/icons/scan';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { BANK_PAGES } from '../../common/model.ts';
  import { heightOfLegend, LEGEND_LINE, paintLegend } from '../../common/picture/legend.ts';
  import { CanvasPainter } from '../canvas/canvas-painter.ts';
  import { app } from '../state/app.svelte.ts';
  import { enlargementNow } from '../state/display.ts';
  import { query } from '../state/query.svelte.ts';
  import ActionButton from '../widgets/ActionButton.svelte';

  /** Room for the fullest legend, so that the picture above keeps its size from step to step. */
  const FULLEST_WIDTH = 1080;

  let canvas: HTMLCanvasElement;
  let painter: CanvasPainter | undefined;
  let screenWidth = $state(0);
  const enlargement = $derived(enlargementNow());
  const width = $derived(screenWidth / enlargement);
  const linesForBanks = $derived(app.view.pages > BANK_PAGES ? 1 : 0);
  const height = $derived(LEGEND_LINE * (Math.min(3, Math.max(2, Math.ceil(FULLEST_WIDTH / width))) + linesForBanks));
  const legend = $derived(
    new Map(app.legends.slice(0, app.inOverview ? 1 : app.view.runs.length).flatMap((each) => [...(each ?? [])])),
  );
  // Like the panels, it follows the picture, and no faster than it can be read.
  const settled = query(
    () => [...legend],
    (entries) => Promise.resolve(new Map(entries)),
  );

  $effect(() => {
    const shown = settled.current ?? legend;
    painter ??= new CanvasPainter(canvas, false);
    painter.begin({ width, height }, (devicePixelRatio.current ?? 1) * enlargement);
    paintLegend(
      painter,
      shown,
      { x: 1, y: Math.max(0, (height - heightOfLegend(shown, width)) / 2) },
      width,
      app.theme,
    );
  });
</script>

<div class="bar">
  <div class="legend" role="img" aria-label="Legend: {[...legend.keys()].join('; ')}" bind:clientWidth={screenWidth}>
    <canvas bind:this={canvas} style:width="{screenWidth}px" style:height="{height * enlargement}px"></canvas>
  </div>
  {#if app.inOverview && app.heap}
    <ActionButton action="zoomOut" icon={ZoomOut} look="quiet" disabled={!app.heap.region} />
    <ActionButton action="zoomIn" icon={ZoomIn} look="quiet" />
    <ActionButton action="zoomToFit" icon={Scan} look="quiet" disabled={!app.heap.region} />
  {:else if !app.presenting && !app.inOverview}
    {#if app.diagram !== 'source'}<ActionButton action="hex" text="Hex" always look="quiet" pressed={app.hex} />{/if}
    {#if app.diagram === 'physical'}
      <ActionButton action="zoomOut" icon={ZoomOut} look="quiet" disabled={app.zoom === 'tiles'} />
      <ActionButton action="zoomIn" icon={ZoomIn} look="quiet" />
      {#if app.zoom === 'fit'}<ActionButton action="tiles" icon={Grid3x3} look="quiet" />{:else}<ActionButton
          action="zoomToFit"
          icon={Scan}
          look="quiet"
        />{/if}
    {/if}
  {/if}
</div>

<style>
  .bar {
    position: relative;
    display: flex;
    flex: none;
    align-items: center;
    padding: 1px 8px 1px 16px;
    border-top: 1px solid var(--line);
    color: var(--muted);
    font-size: 12px;
  }
  .legend {
    flex: 1 1 0;
    overflow: hidden;
  }
  canvas {
    display: block;
  }
</style>
