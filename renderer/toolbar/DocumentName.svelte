<script lang="ts">
  import { app } from '../state/app.svelte.ts';

  const { name, title, dirty } = $derived(app.view.document);
</script>

<span class="muted clipped" title={name}>{title ?? name}</span>
{#if dirty}<span class="unsaved" role="img" aria-label="Unsaved changes" title="Unsaved changes"></span>{/if}

<style>
  .unsaved {
    flex: none;
    width: 7px;
    height: 7px;
    border-radius: 50%;
    background: var(--accent);
  }
</style>
