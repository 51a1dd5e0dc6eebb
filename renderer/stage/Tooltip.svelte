<script lang="ts">
  import type { Point, Size } from '../../common/layout.ts';
  import { app } from '../state/app.svelte.ts';
  import { bridge } from '../state/bridge.ts';
  import { query } from '../state/query.svelte.ts';
  import Sentence from '../widgets/Sentence.svelte';
  import type { Hit } from './grid-canvas.ts';
  import { describeSlot, recipientOf } from './slot-actions.ts';

  const { run, hit, at, space }: { run: number; hit: Hit; at: Point; space: Size } = $props();
  const contents = query(
    () => [run, hit.physical, hit.slot, app.view.revision],
    ([index, physical, slot]) => bridge.readSlot(index, physical, slot),
  );
  const recipient = $derived(recipientOf(hit.owner));
  const text = $derived(
    app.zoom === 'overview'
      ? `P${hit.physical}: ${hit.used} of ${app.view.slots} slots used`
      : contents.current &&
          describeSlot(contents.current) + (recipient === null ? '' : `. Click to give it to V${recipient}`),
  );
  let width = $state(0);
</script>

{#if text}
  <div
    role="tooltip"
    bind:offsetWidth={width}
    style:left="{Math.max(4, Math.min(at.x + 12, space.width - width - 4))}px"
    style:top="{at.y + (at.y > space.height - 60 ? -38 : 18)}px"
  >
    <Sentence {text} />
  </div>
{/if}

<style>
  div {
    position: absolute;
    padding: 4px 9px;
    border: 1px solid var(--control-line);
    border-radius: 7px;
    background: var(--control);
    box-shadow: 0 3px 10px #00000033;
    white-space: nowrap;
    pointer-events: none;
  }
</style>
