// Playing asks for more steps only when the last have been taken, so the main process can never fall behind.
import { app } from './app.svelte.ts';
import { bridge } from './bridge.ts';

/** After a stall, time is dropped rather than made up in one leap. */
const LONGEST_FRAME_S = 0.1;

let latestPlay = 0;

async function play(fromStart: boolean): Promise<void> {
  const thisPlay = ++latestPlay;
  const isLive = (): boolean => app.playing && thisPlay === latestPlay;
  if (fromStart || app.view.step === app.view.steps) await bridge.navigate('restart');
  let owed = 1;
  for (let last = performance.now(); isLive();) {
    const steps = Math.floor(owed);
    owed -= steps;
    if (steps > 0 && !(await bridge.play(steps)) && isLive()) app.playing = false;
    const now = await new Promise(requestAnimationFrame);
    owed += Math.max(0, Math.min(LONGEST_FRAME_S, (now - last) / 1000)) * app.view.preferences.speed;
    last = now;
  }
}

export function togglePlay(): void {
  app.playing = !app.playing;
  app.leaveOverview();
  if (app.playing) void play(false);
}

export function playFromStart(): void {
  app.playing = true;
  app.leaveOverview();
  void play(true);
}
