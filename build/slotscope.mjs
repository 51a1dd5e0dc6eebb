#!/usr/bin/env node
// The slotscope command. Set-up code is loaded only when it is needed, to keep `slotscope run` quick to start.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { main } from './lib/commands.mjs';
import { out } from './lib/paths.mjs';

await main(async () => {
  const cliPath = join(out, 'main/cli.cjs');
  if (!existsSync(cliPath)) await (await import('./lib/setup.mjs')).setUp();
  /** @type {typeof import('../main/cli/index.ts')} */
  const { runCli } = createRequire(import.meta.url)(cliPath);
  process.exitCode = await runCli(process.argv.slice(2), async (file) => {
    const { hasDisplay, openWindow } = await import('./lib/launch.mjs');
    if (!hasDisplay) return 'no display';
    await (await import('./lib/setup.mjs')).setUp();
    return openWindow(file);
  });
});
