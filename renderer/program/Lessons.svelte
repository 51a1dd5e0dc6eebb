<script lang="ts">
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import { app } from '../state/app.svelte.ts';
  import { bridge } from '../state/bridge.ts';
  import ActionButton from '../widgets/ActionButton.svelte';
</script>

<ol aria-label="Lessons">
  {#each app.lessons as { id, title, summary }, at (id)}
    <li>
      <button class="row" aria-current={app.view.document.name === id} onclick={() => bridge.openLesson(id)}>
        <span class="muted">{at + 1}</span>
        <span><b>{title}</b><br /><span class="muted summary">{summary}</span></span>
      </button>
    </li>
  {/each}
</ol>
<div class="section"><ActionButton action="lab" icon={FlaskConical} text="Open the mmap lab" always /></div>

<style>
  .row {
    align-items: baseline;
    gap: 10px;
    height: auto;
    padding-block: 6px;
    white-space: normal;
  }
  .row > :first-child {
    flex: none;
  }
  .summary {
    font-size: 12px;
  }
</style>
