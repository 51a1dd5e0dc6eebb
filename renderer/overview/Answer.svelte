<!-- The overview's headline, which is filled in as it is worked out. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { HEADERS_CAVEAT, heapAnswer } from '../../common/heap.ts';
  import { app } from '../state/app.svelte.ts';
  import type { HeapState } from '../state/heap-state.svelte.ts';

  const { heap }: { heap: HeapState } = $props();
  const { generation } = $derived(app.view);
  const worst = $derived(heap.overview?.points.worst);

  $effect(() => {
    const [loading] = [heap, generation];
    untrack(() => void loading.load());
  });
</script>

<div class="answer">
  <div class="headline">
    <!-- As long as the whole answer, so that nothing moves when that comes. -->
    <p class="room" aria-hidden="true">{worst ? heapAnswer({ ...worst, compacted: worst.pages - 1 }) : '…'}</p>
    <p role="status" aria-label="The answer" aria-busy={!heap.answered && !heap.unanswered}>
      {worst ? heapAnswer(worst) : ''}
      {#if !heap.answered && !heap.unanswered}<span class="muted">Working it out…</span>{/if}
    </p>
  </div>
  {#if heap.unanswered}
    <p class="caveat">
      There was no memory to work out what sharing would save.
      <button class="link" onclick={() => heap.load()}>Try again</button>
    </p>
  {:else}
    <p class="caveat muted">{HEADERS_CAVEAT}</p>
  {/if}
</div>

<style>
  .answer {
    padding: 0 var(--inset);
    container-type: inline-size;
    user-select: text;
  }
  .headline {
    display: grid;
    font-size: clamp(1em, 2.1cqw, 1.4em);
    font-weight: 600;
    line-height: 1.25;
  }
  .headline p {
    grid-area: 1 / 1;
  }
  .headline span {
    font-weight: 400;
  }
  .room {
    visibility: hidden;
  }
  .caveat {
    font-size: max(12px, 0.8em);
  }
</style>
