<!-- A heap's plot, and beside it the three points, the findings and the callers. -->
<script lang="ts">
  import type { HeapState } from '../state/heap-state.svelte.ts';
  import Callers from './Callers.svelte';
  import Findings from './Findings.svelte';
  import Frame from './Frame.svelte';
  import HeapPlot from './HeapPlot.svelte';
  import Points from './Points.svelte';

  const { heap }: { heap: HeapState } = $props();
  const { overview } = $derived(heap);
</script>

<Frame>
  {#snippet picture()}<HeapPlot {heap} />{/snippet}
  {#if overview}
    <Points {overview} />
    <Findings {overview} />
    <Callers {heap} {overview} />
  {/if}
</Frame>
