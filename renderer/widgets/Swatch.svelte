<!-- An SVG only for a pattern: with one in every row of the lists, each frame takes half as long again to layer. -->
<script lang="ts">
  import { inkOn, ownerColour } from '../../common/palette.ts';
  import { patternOf } from '../../common/picture/slot.ts';
  import { app } from '../state/app.svelte.ts';

  const { page }: { page: number | null } = $props();
</script>

<span class="swatch" style:background={page === null ? null : ownerColour(page)}>
  {#if page !== null && app.look.patterns}
    <svg viewBox="0 0 1 1" aria-hidden="true">
      {#each patternOf(page) as points, at (at)}
        <polyline points={points.join(' ')} fill="none" stroke={inkOn(ownerColour(page))} stroke-width="0.13" />
      {/each}
    </svg>
  {/if}
</span>

<style>
  .swatch {
    display: inline-block;
    flex: none;
    width: 0.8em;
    height: 0.8em;
    border-radius: 25%;
    vertical-align: -0.03em;
    /* It is a picture, and not the background of any text. */
    print-color-adjust: exact;
    -webkit-print-color-adjust: exact;
    forced-color-adjust: none;
  }
  svg {
    display: block;
  }
</style>
