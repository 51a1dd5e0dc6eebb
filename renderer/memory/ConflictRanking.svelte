<script lang="ts">
  import type { Ranking } from '../../common/details.ts';
  import { grouped } from '../../common/wording.ts';
  import { app } from '../state/app.svelte.ts';
  import { bridge } from '../state/bridge.ts';
  import Swatch from '../widgets/Swatch.svelte';

  const { ranking }: { ranking: Ranking } = $props();
  const { offsets, pages } = $derived(ranking);
</script>

{#snippet bar(count: number, most: number)}
  <span class="track"><span style:width="{(100 * count) / most}%"></span></span>
{/snippet}

{#if offsets.length > 0}
  <h2 class="row">Conflicts so far, at each offset</h2>
  <ol aria-label="Offsets">
    {#each offsets as { slot, conflicts } (slot)}
      <li>
        <button
          class="row"
          title="Break on conflicts at slot {slot}"
          onclick={() => bridge.addCondition(`conflict and slot ${slot}`).then(() => (app.leftTab = 'breakpoints'))}
        >
          <span class="name">slot {slot}</span>
          {@render bar(conflicts, offsets[0]!.conflicts)}
          <span class="count">{grouped(conflicts)}</span>
        </button>
      </li>
    {/each}
  </ol>
  <h2 class="row">Conflicts that each page was in</h2>
  <ol aria-label="Pages">
    {#each pages as { page, moved, blocked } (page)}
      <li>
        <button
          class="row"
          title="V{page} had to move in {moved} conflicts, and was in the way in {blocked}"
          aria-current={app.chosenPage === page}
          onclick={() => app.choosePage(page)}
        >
          <span class="name"><Swatch {page} /> V{page}</span>
          {@render bar(moved + blocked, pages[0]!.moved + pages[0]!.blocked)}
          <span class="count">{grouped(moved + blocked)}</span>
        </button>
      </li>
    {/each}
  </ol>
{/if}

<style>
  h2.row {
    background: none;
  }
  ol {
    margin-bottom: 12px;
  }
  .name {
    flex: none;
    min-width: 66px;
  }
  .track {
    flex: 1;
  }
  .track span {
    display: block;
    height: 6px;
    border-radius: 3px;
    background: var(--conflict);
  }
  .count {
    flex: none;
    min-width: 40px;
    text-align: right;
  }
</style>
