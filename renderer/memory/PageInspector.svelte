<script lang="ts">
  import { columnsFor } from '../../common/layout.ts';
  import { homeOf } from '../../common/model.ts';
  import { ownerColour } from '../../common/palette.ts';
  import { counted, listed } from '../../common/wording.ts';
  import { runCommand } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import { bridge } from '../state/bridge.ts';
  import { query, delayAfterHistory } from '../state/query.svelte.ts';
  import Sentence from '../widgets/Sentence.svelte';
  import HistoryList from './HistoryList.svelte';

  const { page }: { page: number } = $props();
  const detail = query(
    () => [app.side, page, app.settled.revision],
    ([run, chosen]) => bridge.inspectPage(run, chosen),
    delayAfterHistory,
  );
  const slots = $derived(app.view.slots);
  const columns = $derived(columnsFor(slots));
</script>

{#if detail.current}
  {@const { physical, offsets, stranded, origin, moves } = detail.current}
  <div class="section">
    <h2><Sentence text="V{detail.current.page} → P{physical}, {counted(offsets.length, 'slot')}" /></h2>
    {#if stranded.length > 0}<p>
        Its slots are still on its old page. It cannot reach them until they are copied.
      </p>{/if}
    {#if origin}<p>From {origin}</p>{/if}
    <!-- The keyboard reaches the same slots in the grids. -->
    <svg
      role="img"
      aria-label="The page as it sees itself: {offsets.length > 0 ? `slots ${listed(offsets, 20)}` : 'empty'}"
      viewBox="0 0 {columns} {slots / columns}"
      style:max-width="{columns * 24}px"
    >
      {#each { length: slots }, slot}
        <rect
          role="presentation"
          x={slot % columns}
          y={Math.floor(slot / columns)}
          width="0.88"
          height="0.88"
          rx="0.15"
          fill={offsets.includes(slot) ? ownerColour(page) : 'var(--line)'}
          fill-opacity={stranded.includes(slot) ? 0.3 : 1}
          stroke={stranded.includes(slot) ? 'var(--text)' : 'none'}
          onclick={() => offsets.includes(slot) || runCommand(`alloc ${page} ${slot}`)}
        >
          <title>Slot {slot}</title>
        </rect>
      {/each}
    </svg>
    <HistoryList title="Moves" history={moves} empty="It has never left P{homeOf(page)}." />
  </div>
{/if}

<style>
  h2 {
    color: inherit;
  }
  svg {
    width: 100%;
    cursor: pointer;
    stroke-width: 0.05;
    stroke-dasharray: 0.16 0.12;
    overflow: visible;
  }
</style>
