<script lang="ts" generics="Id extends string">
  import type { ActionId } from '../../common/actions.ts';
  import { tooltipFor } from '../state/keyboard.ts';

  interface Props {
    tabs: Partial<Record<Id, readonly [label: string, action: ActionId]>>;
    current: Id;
  }
  let { tabs, current = $bindable() }: Props = $props();
  const ids = $derived(Object.keys(tabs) as Id[]);

  function move(event: KeyboardEvent): void {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (by === undefined) return;
    event.preventDefault();
    current = ids.at((ids.indexOf(current) + by) % ids.length)!;
    document.getElementById(`tab-${current}`)?.focus();
  }
</script>

<div role="tablist">
  {#each ids as id (id)}
    {@const [label, action] = tabs[id]!}
    <button
      id="tab-{id}"
      role="tab"
      title={tooltipFor(action)}
      aria-selected={id === current}
      tabindex={id === current ? 0 : -1}
      onclick={() => (current = id)}
      onkeydown={move}
    >
      {label}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex: none;
    gap: 12px;
    padding: 6px 14px 8px;
  }
  button {
    flex: none;
    padding: 5px 0 3px;
    border-bottom: 2px solid transparent;
    color: var(--muted);
    font-size: 12px;
    font-weight: 600;
  }
  button:hover,
  [aria-selected='true'] {
    color: var(--text);
  }
  [aria-selected='true'] {
    border-color: var(--accent);
  }
</style>
