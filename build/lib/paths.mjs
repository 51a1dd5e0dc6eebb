import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const out = join(root, 'out');

/** False in an installed package, which ships its JavaScript already built. */
export const isCheckout = existsSync(join(root, 'renderer'));

export const executableSuffix = process.platform === 'win32' ? '.exe' : '';
