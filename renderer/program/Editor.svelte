<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import type { Diagnostic } from '../../common/view.ts';
  import { panels } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import { bridge } from '../state/bridge.ts';
  import { query } from '../state/query.svelte.ts';
  import type { RunMarks } from './run-markers.ts';
  import type { ScriptEditor } from './script-editor.ts';

  /** The rerun that follows an edit must not scroll the editor away from it. */
  const TYPING_MS = 1000;

  const documentId = untrack(() => app.view.document.id);
  let parent: HTMLElement;
  let editor = $state.raw<ScriptEditor>();
  let viewport = $state.raw<[number, number]>([1, 1]);
  /** Marks can arrive before the text that they are about, and are then placed again. */
  let textsLoaded = $state(0);
  let editedAt = -Infinity;
  let destroyed = false;

  const textRevision = $derived(app.view.document.textRevision);
  // Serialised, so that the editor is touched only when one really changes.
  const diagnostics = $derived(JSON.stringify(app.view.document.diagnostics));
  const breakpoints = $derived(JSON.stringify(app.view.breakpoints.lines));
  const current = $derived(diagnostics === '[]' ? app.view.line : null);
  const lineMarks = query(
    () => [...viewport, app.view.listingRevision],
    ([first, last]) => bridge.readLineMarks(first, last),
  );

  async function loadText(): Promise<void> {
    // Loaded apart from the rest, so that the first picture does not wait for it.
    const { ScriptEditor } = await import('./script-editor.ts');
    const askedAt = performance.now();
    const text = await bridge.readText();
    // What was typed meanwhile has already replaced this text in the main process.
    if (text === null || destroyed || editedAt > askedAt) return;
    if (editor) editor.replaceText(text);
    else {
      panels.editor = editor = new ScriptEditor(parent, text, {
        edited(edited: string): void {
          editedAt = performance.now();
          void bridge.edit(documentId, edited);
        },
        toggledBreakpoint: (line) => void bridge.toggleBreakpoint(line),
        scrolled: (first, last) => (viewport = [first, last]),
      });
    }
    textsLoaded++;
  }

  $effect(() => {
    void textRevision;
    void loadText();
  });

  $effect(() => {
    void textsLoaded;
    editor?.showDiagnostics(JSON.parse(diagnostics) as Diagnostic[]);
  });

  $effect(() => {
    void textsLoaded;
    const lines = diagnostics === '[]' ? (lineMarks.current ?? []) : [];
    const marks: RunMarks = { current, lines, breakpoints: JSON.parse(breakpoints) as number[] };
    editor?.showRun(marks, performance.now() - editedAt < TYPING_MS);
  });

  onDestroy(() => {
    destroyed = true;
    editor?.destroy();
    if (panels.editor === editor) panels.editor = undefined;
  });
</script>

<div bind:this={parent}></div>

<style>
  div {
    flex: 1;
    min-height: 0;
    user-select: text;
  }
</style>
