<script lang="ts">
  import { ACTIONS, groupsOf } from '../../common/actions.ts';
  import { spelledKeys } from '../state/keyboard.ts';
  import { inBrowser } from '../state/surface.ts';
</script>

<div class="columns">
  {#each ['Run', 'View', 'File', 'Edit', 'Teach', 'Help'] as const as menu (menu)}
    <section>
      <h3>{menu}</h3>
      <dl>
        {#each groupsOf(menu, inBrowser)
          .flat()
          .filter((action) => spelledKeys(action).length > 0) as action (action)}
          <div>
            <dt>{ACTIONS[action].label.replace('…', '')}</dt>
            <dd>
              {#each spelledKeys(action) as key (key)}<kbd>{key}</kbd>{/each}
            </dd>
          </div>
        {/each}
      </dl>
    </section>
  {/each}
</div>

<style>
  .columns {
    columns: 280px;
    gap: 28px;
    font-size: 12px;
  }
  section {
    margin-bottom: 12px;
    break-inside: avoid;
  }
  dl div {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    padding: 2px 0;
  }
  dd {
    flex: none;
  }
  kbd {
    margin-left: 4px;
    padding: 0 5px;
    border: 1px solid var(--control-line);
    border-radius: 4px;
    background: var(--control);
    font:
      11px Inter,
      sans-serif;
  }
</style>
