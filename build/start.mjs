// npm start
import { main } from './lib/commands.mjs';
import { setUp } from './lib/setup.mjs';

await main(async () => {
  await setUp();
  // npm has moved to the project's folder, but a file is named from where the user is.
  process.chdir(process.env.INIT_CWD ?? '.');
  await import('./slotscope.mjs');
});
