<!-- The chosen block, over the corner of the plot that is furthest from it. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { middleOfBlock } from '../../common/heap-region.ts';
  import type { BlockDetail, HeapRegion } from '../../common/overview.ts';
  import type { Box } from '../../common/picture/heap-blocks.ts';
  import { counted, grouped } from '../../common/wording.ts';
  import { seekLine } from '../state/actions.ts';
  import type { HeapState } from '../state/heap-state.svelte.ts';

  const { heap, block, region, plot }: { heap: HeapState; block: BlockDetail; region: HeapRegion; plot: Box } =
    $props();
  const { size, address, caller, allocatedOn, freedOn } = $derived(block);
  const middle = $derived(middleOfBlock(region, block));
</script>

<div
  class="plot"
  style:left="{plot.x}px"
  style:top="{plot.y}px"
  style:width="{plot.width}px"
  style:height="{plot.height}px"
>
  <section aria-label="Block" class:low={middle.bytes > 0.5} class:right={middle.calls < 0.5}>
    <p><b>{counted(size, 'byte')}</b> at <code>{address}</code></p>
    <button class="control quiet" aria-label="Close" title="Close (Escape)" onclick={() => (heap.block = null)}>
      <X size={14} aria-hidden="true" />
    </button>
    <dl>
      {#if caller.name !== null}
        <dt class="muted">Caller</dt>
        <dd>
          <button
            class="link clipped"
            title="Light the blocks of {caller.name}"
            aria-pressed={heap.caller === caller.id}
            onclick={() => heap.chooseCaller(caller.id)}
          >
            {caller.name}
          </button>
        </dd>
      {/if}
      <dt class="muted">Allocated</dt>
      <dd><button class="link" onclick={() => seekLine(allocatedOn)}>Go to line {grouped(allocatedOn)}</button></dd>
      <dt class="muted">Freed</dt>
      <dd>
        {#if freedOn === null}never{:else}
          <button class="link" onclick={() => seekLine(freedOn)}>Go to line {grouped(freedOn)}</button>
        {/if}
      </dd>
    </dl>
  </section>
</div>

<style>
  .plot {
    position: absolute;
    display: grid;
    padding: 8px;
    pointer-events: none;
  }
  section {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: center;
    place-self: start;
    max-width: min(100%, 340px);
    padding: 4px 4px 6px 12px;
    border: 1px solid var(--control-line);
    border-radius: 8px;
    background: var(--control);
    box-shadow: 0 3px 10px #00000033;
    pointer-events: auto;
  }
  .low {
    align-self: end;
  }
  .right {
    justify-self: end;
  }
  p {
    margin-right: 6px;
    user-select: text;
  }
  dl {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: max-content 1fr;
    column-gap: 12px;
    padding-right: 8px;
    font-size: 12px;
    line-height: 24px;
  }
  dd button {
    display: block;
    max-width: 100%;
  }
</style>
