<script lang="ts">
  import { inkOn, ownerColour } from '../../common/palette.ts';
  import { app } from '../state/app.svelte.ts';
  import { bridge } from '../state/bridge.ts';
  import { query } from '../state/query.svelte.ts';
  import HistoryList from './HistoryList.svelte';

  const detail = query(
    () => [app.inspectedSlot, app.inspectedSlot && app.view.revision],
    ([place]) => place && bridge.inspectSlot(place.run, place.physical, place.slot),
  );

  function hexBytes(bytes: number[]): string {
    return bytes.map((byte) => byte.toString(16).padStart(2, '0')).join(' ');
  }
</script>

<div class="section">
  {#if detail.current}
    {@const { physical, slot, value, owner, bytes, address, ownerAddress, origin, history } = detail.current}
    <h2>P{physical}, slot {slot}</h2>
    <div class="word mono">
      <div class="value">{value}<small class="muted">value·48</small></div>
      <div>{owner === null ? 0 : 1}<small class="muted">used·1</small></div>
      {#if owner === null}
        <div>0<small class="muted">owner·15</small></div>
      {:else}
        <button
          title="Show V{owner}"
          style:background={ownerColour(owner)}
          style:color={inkOn(ownerColour(owner))}
          onclick={() => app.choosePage(owner)}
        >
          V{owner}<small>owner·15</small>
        </button>
      {/if}
    </div>
    <dl>
      <dt class="muted">Bytes</dt>
      <dd class="mono bytes">{hexBytes(bytes)}</dd>
      <dt class="muted">Address</dt>
      <dd class="mono">{address}</dd>
      {#if ownerAddress}
        <dt class="muted">Via V{owner}</dt>
        <dd class="mono">{ownerAddress}</dd>
      {/if}
      {#if origin}
        <dt class="muted">Source</dt>
        <dd>{origin}</dd>
      {/if}
    </dl>
    <HistoryList title="History" {history} empty="Nothing has touched it yet." />
  {:else}
    <p class="muted">Click a slot to see its bytes and its history, or a row above to follow one virtual page.</p>
  {/if}
</div>

<style>
  .word {
    display: flex;
    overflow: hidden;
    border: 1px solid var(--control-line);
    border-radius: 7px;
  }
  .word > * {
    flex: none;
    padding: 4px 7px;
    text-align: center;
  }
  .word > * + * {
    border-left: 1px solid var(--control-line);
  }
  .word .value {
    flex: 1;
    padding-inline: 2px;
    overflow-wrap: anywhere;
  }
  small {
    display: block;
    font-size: 11px;
  }
  dl {
    display: grid;
    grid-template-columns: max-content 1fr;
    align-items: baseline;
    gap: 3px 10px;
  }
  .bytes {
    word-spacing: -3px;
  }
</style>
