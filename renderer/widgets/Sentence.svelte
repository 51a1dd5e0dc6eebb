<!-- Text in which each virtual page that is named carries its colour. -->
<script lang="ts">
  import Swatch from './Swatch.svelte';

  const { text }: { text: string } = $props();
  const parts = $derived(text.split(/\b(V\d{1,8})\b/));
</script>

{#each parts as part, at (at)}{#if at % 2 === 0}{part}{:else}<b>
      {#if parts.indexOf(part) === at}<Swatch page={Number(part.slice(1))} />{/if}{part}
    </b>{/if}{/each}

<style>
  b {
    white-space: nowrap;
  }
  b :global(.swatch) {
    margin-right: 0.25em;
  }
</style>
