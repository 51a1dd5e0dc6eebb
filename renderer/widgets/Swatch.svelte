<script lang="ts">
  import { inkOn, ownerColour } from '../../common/palette.ts';
  import { patternOf } from '../../common/picture/slot.ts';
  import { app } from '../state/app.svelte.ts';

  const { page }: { page: number | null } = $props();
</script>

<svg viewBox="0 0 1 1" aria-hidden="true">
  {#if page !== null}
    <rect width="1" height="1" rx="0.25" fill={ownerColour(page)} />
    {#each app.view.preferences.patterns ? patternOf(page) : [] as points, at (at)}
      <polyline points={points.join(' ')} fill="none" stroke={inkOn(ownerColour(page))} stroke-width="0.13" />
    {/each}
  {/if}
</svg>

<style>
  svg {
    width: 0.8em;
    height: 0.8em;
    vertical-align: -0.03em;
  }
</style>
