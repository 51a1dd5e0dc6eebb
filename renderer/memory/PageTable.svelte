<script lang="ts">
  import type { PageTableRow } from '../../common/details.ts';
  import { BANK_PAGES, Phase, PHYSICAL_PER_BANK } from '../../common/model.ts';
  import { openQuestion } from '../../common/view.ts';
  import { counted } from '../../common/wording.ts';
  import { app } from '../state/app.svelte.ts';
  import { bridge } from '../state/bridge.ts';
  import { query } from '../state/query.svelte.ts';
  import Swatch from '../widgets/Swatch.svelte';
  import VirtualList from '../widgets/VirtualList.svelte';

  const { pages, pageTableRow, pageTableRows, firstUnusedPage, revision, quiz } = $derived(app.settled);
  const { marks } = $derived(app.inspectedRun);
  const remapped = $derived(marks && marks.from !== marks.to && marks.phase !== Phase.FindPage ? marks : null);
  const chosen = query(
    () => [app.side, app.chosenPage],
    ([run, page]) => (page === null ? null : bridge.readPageLocation(run, page)),
  );
</script>

<VirtualList
  label="Page table"
  count={pageTableRows}
  key={[revision, app.side]}
  follow={chosen.current?.row ?? pageTableRow}
  fetch={(first, count) => bridge.readPageTable(app.side, first, count)}
>
  {#snippet row({ page, physical, slots, origin }: PageTableRow)}
    {@const moved = remapped?.page === page && remapped.to === physical ? remapped : null}
    <button
      class="row"
      title={origin && `${counted(slots, 'slot')}, from ${origin}`}
      aria-current={page === (app.chosenPage ?? (openQuestion(quiz) ?? marks)?.page)}
      onclick={() => app.choosePage(page)}
    >
      <Swatch {page} />
      <span class="page" style:width="{String(pages).length + 1.5}ch">V{page}</span>
      <span class="target">
        → {#if moved}<s class="muted">P{moved.from}</s>{/if} P{physical}
      </span>
      <!-- Beside two long numbers there is no room for an address, and a part of one reads as another. -->
      {#if !(origin && moved && physical >= PHYSICAL_PER_BANK)}<span class="muted clipped detail" class:origin>
          {origin ?? counted(slots, 'slot')}
        </span>{/if}
    </button>
  {/snippet}
</VirtualList>
{#if firstUnusedPage !== null}
  <button
    class="row muted unused"
    title="Choose V{firstUnusedPage}, to give it a slot"
    onclick={() => app.choosePage(firstUnusedPage)}
  >
    {counted(pages - pageTableRows, 'unused page')}{pages > BANK_PAGES ? '' : ' → P0'}
  </button>
{/if}

<style>
  .page,
  .target,
  .unused {
    flex: none;
  }
  .detail {
    flex: 1;
    text-align: right;
  }
  .origin {
    font-size: 11px;
  }
  .unused {
    height: 28px;
  }
</style>
