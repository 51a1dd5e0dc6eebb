<!-- The line of a recorded program that made this step, and a way to stop at all that it makes. -->
<script lang="ts">
  import { nameOfCaller, placeOfCaller, type Caller } from '../../common/caller.ts';
  import { app } from '../state/app.svelte.ts';
  import { bridge } from '../state/bridge.ts';

  const { caller }: { caller: Caller } = $props();
  const condition = $derived(`from ${placeOfCaller(caller)}`);
  const index = $derived(app.view.breakpoints.conditions.indexOf(condition));
</script>

<div role="group" aria-label="Caller">
  <span class="place muted clipped" title={nameOfCaller(caller)}>
    {nameOfCaller(caller).replace(/^.*[\\/](?=.*[\\/])/, '…/')}
  </span>
  <code class="clipped" title={caller.text}>{caller.text}</code>
  {#if !app.stageOnly}
    <button
      class="link"
      onclick={() => (index === -1 ? bridge.addCondition(condition) : bridge.removeCondition(index))}
    >
      {index === -1 ? `Break on this ${caller.line === null ? 'caller' : 'line'}` : 'Remove breakpoint'}
    </button>
  {/if}
</div>

<style>
  div {
    display: flex;
    align-items: baseline;
    gap: 0.8em;
    margin: 0.3em var(--inset) 0;
    padding-left: 0.7em;
    border-left: 3px solid var(--accent);
    font-size: 0.85em;
    user-select: text;
  }
  .place {
    flex: none;
    max-width: 40%;
  }
  code {
    flex: 1;
  }
  button {
    flex: none;
  }
</style>
