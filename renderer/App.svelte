<script lang="ts">
  import GenerateDialog from './dialogs/GenerateDialog.svelte';
  import HelpDialog from './dialogs/HelpDialog.svelte';
  import LabDialog from './dialogs/LabDialog.svelte';
  import MemoryPanel from './memory/MemoryPanel.svelte';
  import ProgramPanel from './program/ProgramPanel.svelte';
  import QuizDialog from './quiz/QuizDialog.svelte';
  import QuizPanel from './quiz/QuizPanel.svelte';
  import Stage from './stage/Stage.svelte';
  import { app } from './state/app.svelte.ts';
  import Footer from './timeline/Footer.svelte';
  import Toolbar from './toolbar/Toolbar.svelte';

  const DIALOGS = { help: HelpDialog, generate: GenerateDialog, quiz: QuizDialog, lab: LabDialog };

  const { name, dirty } = $derived(app.view.document);
  const comparing = $derived(app.view.runs.length > 1);
  const Dialog = $derived(app.dialog && DIALOGS[app.dialog]);

  $effect.pre(() => {
    for (const [role, colour] of Object.entries(app.theme)) {
      if (typeof colour === 'string') document.documentElement.style.setProperty(`--${role}`, colour);
    }
  });
</script>

<svelte:head><title>{dirty ? '• ' : ''}{name} – Slotscope</title></svelte:head>

<div class="window">
  <header hidden={app.presenting}><Toolbar /></header>
  <div class="middle">
    <aside class="left" aria-label="Program" hidden={app.presenting || app.view.quiz !== null}><ProgramPanel /></aside>
    {#if app.view.quiz}
      <aside class="left" aria-label="Quiz"><QuizPanel quiz={app.view.quiz} /></aside>
    {/if}
    <main><Stage /></main>
    {#if !app.presenting && (!comparing || app.selection || app.memoryWanted)}
      <aside class="right" aria-label="Memory"><MemoryPanel /></aside>
    {/if}
  </div>
  {#if !app.presenting}<footer><Footer /></footer>{/if}
</div>
{#if Dialog}<Dialog />{/if}

<style>
  .window,
  aside,
  main {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  .window {
    height: 100vh;
  }
  .middle {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  header,
  aside,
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
  .left {
    width: clamp(240px, 21vw, 380px);
    border-right-width: 1px;
  }
  .right {
    width: clamp(252px, 20.5vw, 360px);
    border-left-width: 1px;
  }
  main {
    position: relative;
    flex: 1;
  }
</style>
