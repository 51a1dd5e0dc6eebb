<script lang="ts">
  import { untrack } from 'svelte';
  import { HEADERS_LEFT_OUT, heapAnswer } from '../../common/heap.ts';
  import { app } from '../state/app.svelte.ts';
  import type { HeapState } from '../state/heap-state.svelte.ts';
  import Headline from './Headline.svelte';

  const { heap }: { heap: HeapState } = $props();
  const { generation } = $derived(app.view);
  const worst = $derived(heap.overview?.points.worst);

  $effect(() => {
    const [loading] = [heap, generation];
    untrack(() => void loading.load());
  });
</script>

<Headline
  answer={worst ? heapAnswer(worst) : ''}
  room={worst ? heapAnswer({ ...worst, compacted: worst.pages - 1 }) : '…'}
  busy={!heap.answered && !heap.unanswered}
  caveat="{HEADERS_LEFT_OUT}."
  retry={heap.unanswered ? () => heap.load() : null}
/>
