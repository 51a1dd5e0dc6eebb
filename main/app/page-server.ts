// Serves the built window, and nothing else, under a scheme of our own: file:// pages may read other files.
import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { projectRoot } from '../engine/locations.ts';

export const SCHEME = 'slotscope';
export const ORIGIN = `${SCHEME}://app`;

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.woff2': 'font/woff2',
};

function contentPolicy(nonce: string): string {
  const own = `script-src 'self'; font-src 'self'; style-src 'self' 'nonce-${nonce}'`;
  return `default-src 'none'; ${own}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`;
}

export async function servePage(path: string): Promise<Response> {
  const type = TYPES[extname(path)];
  const known = type !== undefined && /^\/(?:index\.html|assets\/[\w.-]+)$/.test(path);
  const bytes = known ? await readFile(join(projectRoot, 'out/renderer', path)).catch(() => null) : null;
  if (type === undefined || bytes === null) return new Response(null, { status: 404 });
  // The editor makes its own style sheet, which the nonce admits.
  const nonce = randomBytes(16).toString('base64');
  const body = type === 'text/html' ? bytes.toString().replace('STYLE_NONCE', nonce) : bytes;
  return new Response(body, { headers: { 'content-type': type, 'content-security-policy': contentPolicy(nonce) } });
}
