<script lang="ts">
  import type { Point, Size } from '../../common/layout.ts';
  import Sentence from './Sentence.svelte';

  const { text, at, space }: { text: string | null; at: Point; space: Size } = $props();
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
    width: max-content;
    max-width: calc(100% - 8px);
    pointer-events: none;
  }
</style>
