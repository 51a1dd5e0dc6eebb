<!-- A script's note. "slotscope lab NAME" in it becomes a link to that experiment. -->
<script lang="ts">
  import { app } from '../state/app.svelte.ts';
  import { embedded } from '../state/surface.ts';
  import Sentence from '../widgets/Sentence.svelte';

  const { text, plain = false }: { text: string | null; plain?: boolean } = $props();
  const parts = $derived(text?.split(/\bslotscope lab ([a-z]+(?:-[a-z]+)*)/) ?? []);

  function openLab(name: string): void {
    app.experiment = name;
    app.dialog = 'lab';
  }
</script>

<div role="status" aria-label="Note" class:aside={!plain}>
  {#if parts.length > 0}
    <p>
      {#each parts as part, at (at)}
        {#if at % 2 === 0}<Sentence text={part} />{:else if embedded}slotscope lab {part}{:else}<button
            class="link"
            onclick={() => openLab(part)}
          >
            slotscope lab {part}
          </button>{/if}
      {/each}
    </p>
  {/if}
</div>

<style>
  .aside {
    max-height: 30vh;
    margin: 0.3em var(--inset) 0;
    overflow: hidden auto;
    font-size: 0.9em;
  }
  .aside p {
    padding-left: 0.7em;
    border-left: 3px solid var(--accent);
    overflow-wrap: anywhere;
    user-select: text;
  }
  .link {
    text-decoration: underline;
  }
</style>
