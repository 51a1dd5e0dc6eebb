<script lang="ts">
  import type { Attachment } from 'svelte/attachments';
  import { spellFindings } from '../../common/heap-wording.ts';
  import { FINDING_NOUNS, type Finding } from '../../common/heap.ts';
  import type { HeapOverview } from '../../common/overview.ts';
  import { asSentence, counted, grouped } from '../../common/wording.ts';
  import { seekLine } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import { bridge } from '../state/bridge.ts';
  import VirtualList from '../widgets/VirtualList.svelte';
  import BreakButton from './BreakButton.svelte';
  import ListSection from './ListSection.svelte';

  const ROW_HEIGHT = 54;

  const { overview }: { overview: HeapOverview } = $props();
  const count = $derived(Object.values(overview.findings).reduce((sum, each) => sum + each));
</script>

{#if count > 0}
  <ListSection
    title={counted(count, 'finding')}
    about={spellFindings(overview)}
    wanted={count * ROW_HEIGHT}
    least={2 * ROW_HEIGHT}
  >
    {#snippet action()}<BreakButton condition="finding" what={count === 1 ? 'it' : 'them'} />{/snippet}
    <VirtualList
      label="Findings"
      {count}
      rowHeight={ROW_HEIGHT}
      key={app.view.generation}
      follow={-1}
      fetch={(first, rows) => bridge.readFindings(first, rows)}
    >
      {#snippet row({ kind, line, caller, text }: Finding, fitted: Attachment)}
        <button title="Go to line {grouped(line)}: {text}" onclick={() => seekLine(line)}>
          <span class="words" {@attach fitted}>
            <span class="where">
              <span class="link">Line {grouped(line)}</span>
              <b class={['clipped', { bad: kind !== 'unknownFree' }]}>{FINDING_NOUNS[kind][0]}</b>
              {#if caller}<span class="caller muted clipped">{caller}</span>{/if}
            </span>
            <span class="text muted">{asSentence(text)}</span>
          </span>
        </button>
      {/snippet}
    </VirtualList>
  </ListSection>
{/if}

<style>
  button {
    display: grid;
    align-content: start;
    width: 100%;
    height: 100%;
    padding: 3px 6px 0 12px;
    font-size: 12px;
  }
  button:hover {
    background: var(--panel);
  }
  .words {
    display: block;
  }
  .where {
    display: flex;
    gap: 6px;
  }
  .link {
    flex: none;
  }
  .caller {
    flex: 1 1 0;
  }
  .text {
    display: -webkit-box;
    overflow: hidden;
    font-size: 11px;
    line-height: 14px;
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 5;
    line-clamp: 5;
  }
</style>
