<!-- The web page's menus, since a browser lends it no menu bar. -->
<script lang="ts">
  import { ACTIONS, groupsOf, type ActionId } from '../../common/actions.ts';
  import { isAvailable, perform } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import { spelledKeys } from '../state/keyboard.ts';
  import Dialog from '../widgets/Dialog.svelte';

  const COLUMNS = [['File', 'Edit', 'Teach', 'Help'], ['Run'], ['View']] as const;

  function choose(action: ActionId, button: HTMLElement): void {
    // Closed first, so that the action finds the focus where it was, and can move it.
    button.closest('dialog')?.close();
    app.dialog = null;
    perform(action);
  }
</script>

<Dialog title="Menu" width={900}>
  <div class="columns">
    {#each COLUMNS as menus, at (at)}
      <div>
        {#each menus as menu (menu)}
          <section aria-label={menu}>
            <h3>{menu}</h3>
            {#each groupsOf(menu, true).flat() as action (action)}
              <button
                class="row"
                disabled={!isAvailable(action)}
                onclick={(event) => choose(action, event.currentTarget)}
              >
                <span class="clipped">{ACTIONS[action].label}</span>
                <span class="key muted" aria-hidden="true">{spelledKeys(action)[0]}</span>
              </button>
            {/each}
          </section>
        {/each}
      </div>
    {/each}
  </div>
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(240px, 1fr));
    gap: 0 14px;
    margin: -10px -8px -6px;
  }
  h3 {
    padding: 10px 8px 2px;
  }
  .row {
    justify-content: space-between;
    padding: 0 8px;
    border-radius: 5px;
  }
  .key {
    flex: none;
    font-size: 11px;
  }
  @media (pointer: coarse) {
    .row {
      height: 38px;
    }
    .key {
      display: none;
    }
  }
</style>
