<script lang="ts">
  import { grouped } from '../../common/wording.ts';
  import { app } from '../state/app.svelte.ts';
  import { bridge } from '../state/bridge.ts';
  import { query } from '../state/query.svelte.ts';
  import Swatch from '../widgets/Swatch.svelte';

  const ranking = query(
    () => [app.side, app.view.listingRevision, app.inspectedRun.timeline.known],
    ([run]) => bridge.readRanking(run),
  );
</script>

{#snippet bar(count: number, most: number)}
  <span class="track"><span style:width="{(100 * count) / most}%"></span></span>
{/snippet}

{#if app.view.quiz}
  <p class="section muted">Hidden during a quiz.</p>
{:else if ranking.current?.offsets.length === 0}
  <p class="section muted">This run has no conflicts.</p>
{:else if ranking.current}
  {@const { offsets, pages } = ranking.current}
  <h2 class="row">Conflicts by offset, whole run</h2>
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
  <h2 class="row">By page: moved + blocked</h2>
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
          <span class="count">{grouped(moved)} + {grouped(blocked)}</span>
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
    width: 66px;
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
    min-width: 58px;
    text-align: right;
  }
</style>
