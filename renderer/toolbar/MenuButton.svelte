<script lang="ts">
  import Menu from '@lucide/svelte/icons/menu';
  import { app } from '../state/app.svelte.ts';
</script>

<button
  class="control quiet"
  aria-label="Menu"
  title="Menu"
  aria-haspopup="dialog"
  onclick={() => (app.dialog = 'menu')}
>
  <Menu size={17} aria-hidden="true" />
</button>
