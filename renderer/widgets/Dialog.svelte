<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { app } from '../state/app.svelte.ts';

  const { title, width, children }: { title: string; width: number; children: Snippet } = $props();
  let dialog: HTMLDialogElement;

  $effect(() => dialog.showModal());
</script>

<dialog bind:this={dialog} aria-label={title} style:width="{width}px" onclose={() => (app.dialog = null)}>
  <h2>{title}</h2>
  {@render children()}
  <button class="control quiet" aria-label="Close" title="Close (Escape)" onclick={() => dialog.close()}>
    <X size={16} aria-hidden="true" />
  </button>
</dialog>

<style>
  dialog {
    padding: 18px 22px 22px;
    border: 1px solid var(--control-line);
    border-radius: 12px;
    background: var(--panel);
    color: inherit;
    box-shadow: 0 16px 48px #00000055;
  }
  dialog::backdrop {
    background: #0b0d1099;
  }
  h2 {
    margin-bottom: 14px;
    color: inherit;
    font-size: 16px;
  }
  button {
    position: absolute;
    top: 14px;
    right: 14px;
  }
</style>
