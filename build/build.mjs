// npm run build. Packing needs only the JavaScript: the addon is built where it will run.
import { main } from './lib/commands.mjs';
import { buildNative } from './lib/native.mjs';
import { bundleAll, setUp } from './lib/setup.mjs';

await main(() => {
  if (process.argv.includes('--scripts-only')) return bundleAll();
  return process.argv.includes('--native-only') ? buildNative() : setUp();
});
