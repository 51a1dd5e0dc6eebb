import { join } from 'node:path';

/** Both this source and its bundles lie two folders below the project. */
export const projectRoot = join(__dirname, '../..');

/** Native code cannot run from inside a packaged app's archive, so it is unpacked beside it. */
export const nativeFolder = join(projectRoot, 'out/native').replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked');

export const welcomeScript = join(projectRoot, 'examples/sharing.slots');
export const lessonsFolder = join(projectRoot, 'examples/lessons');
