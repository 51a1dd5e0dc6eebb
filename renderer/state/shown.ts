import { app } from './app.svelte.ts';

/**
 * Says which memory a stage's canvas shows: to the panels, which wait for it, and to tests and benchmarks, which cannot
 * otherwise tell. What was drawn `early`, between frames, is not shown until the next.
 */
export function noteShown(canvas: HTMLCanvasElement, revision: number, moving: boolean, early: boolean): void {
  if (early) return void requestAnimationFrame(() => noteShown(canvas, revision, moving, false));
  app.drawnRevision = revision;
  for (const [name, value] of Object.entries({ revision, moving }))
    if (canvas.dataset[name] !== String(value)) canvas.dataset[name] = String(value);
}
