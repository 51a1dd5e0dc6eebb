<script lang="ts">
  import type { SystemCall } from '../../common/details.ts';

  const { calls }: { calls: SystemCall[] } = $props();
</script>

<ol aria-label="System calls">
  {#each calls as { call, result }, at (at)}
    {@const open = Math.max(0, call.indexOf('('))}
    <li class="mono">
      <b>{call.slice(0, open)}</b>{call.slice(open)}
      <span class={result.startsWith('failed') ? 'bad' : 'good'}>=&nbsp;{result}</span>
    </li>
  {/each}
</ol>

<style>
  ol {
    display: grid;
    gap: 6px;
    padding: 8px 10px;
    border: 1px solid var(--line);
    border-radius: 7px;
    background: var(--background);
  }
  li {
    padding-left: 12px;
    text-indent: -12px;
    overflow-wrap: anywhere;
  }
  b {
    color: var(--accent);
  }
</style>
