import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Gives this worker a display of its own. Returns a way to close it. */
export async function ownDisplay() {
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset']);
  const [number] = (await once(server.stdout, 'data')) as [Buffer];
  process.env.DISPLAY = `:${number.toString().trim()}`;
  return () => server.kill();
}
