<!-- The top of a narrow screen: the menu, and which one thing to look at. -->
<script lang="ts">
  import { app } from '../state/app.svelte.ts';
  import DocumentName from './DocumentName.svelte';
  import MenuButton from './MenuButton.svelte';

  const open = $derived(
    app.drawer === 'left' ? (app.leftTab === 'lessons' ? 'Lessons' : 'Script') : app.drawer && 'Memory',
  );

  function toggle(name: NonNullable<typeof open>): void {
    app.welcoming = false;
    app.drawer = open === name ? null : name === 'Memory' ? 'right' : 'left';
    if (app.drawer === 'left') app.leftTab = name === 'Lessons' ? 'lessons' : 'program';
  }
</script>

<div class="bar">
  <h1 class="unseen">Slotscope</h1>
  <MenuButton />
  {#if app.welcoming}<b aria-hidden="true">Slotscope</b>{:else}<DocumentName />{/if}
  <span class="gap"></span>
  {#each ['Lessons', 'Script', 'Memory'] as const as name (name)}
    <button
      class="control"
      aria-pressed={open === name}
      disabled={name !== 'Memory' && app.view.quiz !== null}
      onclick={() => toggle(name)}
    >
      {name}
    </button>
  {/each}
</div>

<style>
  .bar {
    display: flex;
    align-items: center;
    gap: 5px;
    padding: 5px 8px 5px 4px;
  }
  .bar :global(.control) {
    min-width: 36px;
    height: 36px;
  }
  .gap {
    flex: 1;
  }
</style>
