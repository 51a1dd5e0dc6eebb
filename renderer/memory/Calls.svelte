<script lang="ts">
  import { grouped } from '../../common/wording.ts';
  import { app } from '../state/app.svelte.ts';
  import { bridge } from '../state/bridge.ts';
  import { query } from '../state/query.svelte.ts';
  import CallList from '../widgets/CallList.svelte';
  import { GLOSSARY } from './call-glossary.ts';

  const recording = query(
    () => [app.side, app.settled.revision],
    ([run]) => bridge.readCalls(run),
  );
  const { calls, omitted } = $derived(recording.current ?? { calls: [], omitted: 0 });
  const terms = $derived(
    [...new Set(calls.flatMap(({ call }) => call.match(/\w+/g) ?? []))].filter((word) => word in GLOSSARY),
  );
</script>

<div class="section">
  <h2>System calls of this step</h2>
  {#if calls.length === 0}
    <p class="muted">
      None. Reading and writing a slot needs no kernel; only creating, releasing or remapping a page does.
    </p>
  {:else}
    <CallList {calls} />
    {#if omitted > 0}<p class="muted">And {grouped(omitted)} more.</p>{/if}
    <dl>
      {#each terms as term (term)}
        <dt><code>{term}</code></dt>
        <dd class="muted">{GLOSSARY[term]}</dd>
      {/each}
    </dl>
  {/if}
</div>

<style>
  dd {
    margin-bottom: 7px;
    font-size: 12px;
  }
</style>
