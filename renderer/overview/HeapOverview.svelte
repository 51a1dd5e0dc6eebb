<!-- A heap's plot, and beside it the three points, the findings and the callers. -->
<script lang="ts">
  import Legend from '../stage/Legend.svelte';
  import type { HeapState } from '../state/heap-state.svelte.ts';
  import Callers from './Callers.svelte';
  import Findings from './Findings.svelte';
  import HeapPlot from './HeapPlot.svelte';
  import Points from './Points.svelte';

  const { heap }: { heap: HeapState } = $props();
  const { overview } = $derived(heap);
</script>

<div class="overview">
  <div class="columns">
    <div class="plot">
      <HeapPlot {heap} />
      <Legend />
    </div>
    <div class="lists">
      {#if overview}
        <Points {overview} />
        <Findings {overview} />
        <Callers {heap} {overview} />
      {/if}
    </div>
  </div>
</div>

<style>
  .overview,
  .plot,
  .lists {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  .overview {
    flex: 1;
    container-type: inline-size;
  }
  .columns {
    display: flex;
    flex: 1 1 0;
    min-height: var(--least-picture, 0);
  }
  .plot {
    flex: 1;
  }
  .lists {
    flex: none;
    width: clamp(256px, 26cqw, 380px);
    overflow: hidden auto;
    border-left: 1px solid var(--line);
  }
  /* One above the other, in a stage that scrolls. */
  @media (max-width: 699px) {
    .columns {
      display: block;
      flex: none;
    }
    .plot {
      height: 400px;
    }
    .lists {
      width: auto;
      border-top: 1px solid var(--line);
      border-left: 0;
    }
  }
</style>
