import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** What a screen of 1024 × 768, as on GitHub's runners, leaves beside Windows' borders and macOS's menu bar and Dock. */
const SCREEN = '1008x672x24';

/** Gives this worker a display of its own. Returns a way to close it. */
export async function ownDisplay() {
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', SCREEN, '-nolisten', 'tcp', '-noreset']);
  const [number] = (await once(server.stdout, 'data')) as [Buffer];
  process.env.DISPLAY = `:${number.toString().trim()}`;
  return () => server.kill();
}
