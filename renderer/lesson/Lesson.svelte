<!-- The whole window, while the open script is shown as a lesson. -->
<script lang="ts">
  import Banners from '../stage/Banners.svelte';
  import { app } from '../state/app.svelte.ts';
  import { bridge } from '../state/bridge.ts';
  import { embedded } from '../state/surface.ts';
  import LessonBar from './LessonBar.svelte';
  import { LessonPlayer } from './player.svelte.ts';
  import Screen from './Screen.svelte';

  const id = $derived(app.view.document.id);
  const generation = $derived(app.view.generation);
  let player = $state.raw<LessonPlayer | null>(null);

  $effect(() => {
    const documentId = id;
    void generation;
    let wanted = true;
    void bridge.readLesson().then((plan) => {
      if (!wanted) return;
      if (plan?.screens.length) player = new LessonPlayer(plan, documentId, app.view.lessonScreen ?? 0);
      else void bridge.showLesson(documentId, null);
    });
    return () => (wanted = false);
  });
</script>

<div class="lesson">
  {#if !embedded && !app.presenting}<LessonBar {player} />{/if}
  <main>
    {#if app.view.problem}<Banners />{/if}
    {#if player}{#key player}<Screen {player} />{/key}{/if}
  </main>
</div>

<style>
  .lesson,
  main {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  .lesson {
    --inset: clamp(12px, 4.5vw - 6px, 80px);
    height: 100dvh;
  }
  main {
    position: relative;
    flex: 1;
    overflow: hidden auto;
  }
</style>
