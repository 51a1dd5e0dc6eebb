<!-- A conflict's phases, and the tools that act on the picture. -->
<script lang="ts">
  import Combine from '@lucide/svelte/icons/combine';
  import Grid3x3 from '@lucide/svelte/icons/grid-3x3';
  import Scan from '@lucide/svelte/icons/scan';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { PHASES } from '../../common/model.ts';
  import { app } from '../state/app.svelte.ts';
  import { bridge } from '../state/bridge.ts';
  import ActionButton from '../widgets/ActionButton.svelte';

  const { runs, phase, quiz, document } = $derived(app.view);
  const inConflict = $derived(!quiz && !app.playing && runs.some(({ marks }) => marks?.outcome === 'conflict'));
</script>

<div class="bar">
  {#if inConflict}
    <ol aria-label="Phases of the conflict">
      {#each PHASES as name, at (name)}
        <li>
          <button
            aria-label="{at + 1} {name}"
            title="Show this phase: {name}"
            aria-current={phase === at + 1 ? 'step' : undefined}
            class:later={phase > 0 && phase <= at}
            onclick={() => bridge.showPhase(phase === at + 1 ? 0 : at + 1)}
          >
            <span class="long">{at + 1} {name}</span><span class="short">{name.split(' ')[0]}</span>
          </button>
        </li>
      {/each}
    </ol>
  {:else if app.chosenPage !== null && !quiz}
    <p class="muted clipped">Click a slot to give it to V{app.chosenPage}. Escape lets go.</p>
  {/if}
  <div class="tools">
    <ActionButton action="compact" icon={Combine} look="quiet" disabled={document.diagnostics.length > 0} />
    <ActionButton action="zoomOut" icon={ZoomOut} look="quiet" disabled={app.zoom === 'overview'} />
    <ActionButton action="zoomIn" icon={ZoomIn} look="quiet" />
    <ActionButton action="zoomToFit" icon={Scan} look="quiet" disabled={app.zoom === 'fit'} />
    <ActionButton action="overview" icon={Grid3x3} look="quiet" pressed={app.zoom === 'overview'} />
  </div>
</div>

<style>
  .bar,
  ol,
  .tools {
    display: flex;
    align-items: center;
  }
  .bar {
    padding: 0 10px 0 var(--inset);
    font-size: 12px;
    container-type: inline-size;
  }
  ol {
    gap: 4px;
  }
  li button {
    height: 24px;
    padding: 0 10px;
    border: 1px solid var(--control-line);
    border-radius: 12px;
    background: var(--control);
    white-space: nowrap;
  }
  li button:hover {
    border-color: var(--conflict);
  }
  li .later {
    background: none;
    color: var(--muted);
  }
  li [aria-current] {
    border-color: var(--conflict);
    background: var(--conflict);
    color: var(--on-conflict);
    font-weight: 600;
  }
  .tools {
    flex: none;
    margin-left: auto;
    color: var(--muted);
  }
  .short {
    display: none;
  }
  @container (max-width: 640px) {
    .long {
      display: none;
    }
    .short {
      display: inline;
    }
    li button {
      padding: 0 8px;
    }
  }
</style>
