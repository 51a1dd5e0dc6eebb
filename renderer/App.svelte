<script lang="ts">
  import { DARK } from '../common/palette.ts';
  import ColumnsSheet from './dialogs/ColumnsSheet.svelte';
  import GenerateDialog from './dialogs/GenerateDialog.svelte';
  import HelpDialog from './dialogs/HelpDialog.svelte';
  import LabDialog from './dialogs/LabDialog.svelte';
  import LinkDialog from './dialogs/LinkDialog.svelte';
  import MenuDialog from './dialogs/MenuDialog.svelte';
  import MembersSheet from './dialogs/MembersSheet.svelte';
  import Lesson from './lesson/Lesson.svelte';
  import MemoryPanel from './memory/MemoryPanel.svelte';
  import ProgramPanel from './program/ProgramPanel.svelte';
  import QuizDialog from './quiz/QuizDialog.svelte';
  import QuizPanel from './quiz/QuizPanel.svelte';
  import WorksheetDialog from './quiz/WorksheetDialog.svelte';
  import Stage from './stage/Stage.svelte';
  import { app } from './state/app.svelte.ts';
  import { bridge } from './state/bridge.ts';
  import { embedded, isNarrow } from './state/surface.ts';
  import Footer from './timeline/Footer.svelte';
  import NarrowBar from './toolbar/NarrowBar.svelte';
  import StepBar from './toolbar/StepBar.svelte';
  import Toolbar from './toolbar/Toolbar.svelte';
  import Welcome from './welcome/Welcome.svelte';
  import SidePanel from './widgets/SidePanel.svelte';

  const DIALOGS = {
    help: HelpDialog,
    generate: GenerateDialog,
    quiz: QuizDialog,
    lab: LabDialog,
    worksheet: WorksheetDialog,
    menu: MenuDialog,
    link: LinkDialog,
  };

  const { name, title, dirty } = $derived(app.view.document);
  const { sheet, quiz } = $derived(app.view);
  const narrow = $derived(isNarrow());
  const modal = $derived(app.modal);
  const Dialog = $derived(app.dialog && DIALOGS[app.dialog]);

  $effect.pre(() => {
    document.documentElement.dataset.theme = app.theme === DARK ? 'dark' : 'light';
    for (const [role, colour] of Object.entries(app.theme)) {
      if (typeof colour === 'string') document.documentElement.style.setProperty(`--${role}`, colour);
    }
  });

  $effect(() => void bridge.setModal(modal));
  $effect(() => void bridge.setFullScreen(app.presenting));
</script>

<svelte:head><title>{dirty ? '• ' : ''}{app.welcoming ? 'Welcome' : (title ?? name)} – Slotscope</title></svelte:head>

{#if app.inLesson}<Lesson />{:else}
  <div class="window" class:narrow class:embedded>
    {#if !embedded}<header hidden={app.presenting}>
        {#if narrow}<NarrowBar />{:else}<Toolbar />{/if}
      </header>{/if}
    <div class="middle">
      {#if app.welcoming}<main><Welcome /></main>{:else}
        {#if !embedded}
          <SidePanel side="left" label={quiz ? 'Quiz' : 'Program'} forced={quiz !== null}>
            <div class="panel" hidden={quiz !== null}><ProgramPanel /></div>
            {#if quiz}<QuizPanel {quiz} />{/if}
          </SidePanel>
        {/if}
        <main><Stage /></main>
        {#if !app.inOverview}
          <SidePanel side="right" label="Memory">
            {#if app.isShown('right')}<MemoryPanel />{/if}
          </SidePanel>
        {/if}
      {/if}
    </div>
    {#if narrow || embedded}<footer>
        <StepBar />
      </footer>{:else if !app.presenting && !app.inOverview && !app.welcoming}<footer>
        <Footer />
      </footer>{/if}
  </div>
{/if}
{#if Dialog}<Dialog />{/if}
{#if sheet}
  {#key sheet.id}
    {#if sheet.kind === 'columns'}<ColumnsSheet {sheet} />{:else}<MembersSheet {sheet} />{/if}
  {/key}
{/if}

<style>
  .window,
  .panel,
  main {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  .panel {
    flex: 1;
  }
  .window {
    height: 100dvh;
  }
  .middle {
    position: relative;
    display: flex;
    flex: 1;
    min-height: 0;
  }
  header,
  footer {
    flex: none;
    border: 0 solid var(--line);
    background: var(--panel);
  }
  header {
    border-bottom-width: 1px;
  }
  footer {
    /* Above the grids, whose height is rounded up. */
    position: relative;
    border-top-width: 1px;
  }
  main {
    position: relative;
    flex: 1;
  }
  /* On a short screen the stage scrolls, and its picture keeps a size at which it can be read. */
  :is(.narrow, .embedded) .middle {
    overflow: hidden auto;
  }
  :is(.narrow, .embedded) main {
    min-height: min-content;
  }
  .narrow:not(.embedded) .middle {
    --least-picture: 250px;
  }
  @media (max-width: 699px) {
    .middle {
      flex-direction: column;
    }
  }
  @media print {
    .window {
      display: none;
    }
  }
</style>
