// The manual's examples are run. A block marked file=NAME is written to a folder, and must be readable. In a console
// block, each "$" line is run there, and must print what follows it, where "…" stands for anything.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { projectRoot } from '../engine/locations.ts';
import { scratch } from './helpers.ts';

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(projectRoot, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const hasValgrind = spawnSync('valgrind', ['--version']).status === 0;

function asPattern(expected: string) {
  return new RegExp(`^${expected.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replace(/…\n?/g, '[^]*')}$`);
}

describe.each(pages)('%s', (page) => {
  const text = readFileSync(join(projectRoot, page), 'utf8');
  const blocks = [...text.matchAll(/^```(\w+)(?: file=(\S+))?\n([^]*?)^```/gm)].filter(
    ([, kind, file]) => file || kind === 'console',
  );

  test.runIf(blocks.length > 0 && process.platform === 'linux')('its examples work', { tags: 'slow' }, () => {
    const cwd = scratch();
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(projectRoot, join(cwd, 'node_modules/slotscope'));
    symlinkSync(join(projectRoot, 'build/slotscope.mjs'), join(cwd, 'slotscope'));
    symlinkSync(join(projectRoot, 'examples'), join(cwd, 'examples'));
    const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH!, NO_COLOR: '1', FORCE_COLOR: undefined };
    const run = (command: string, expected: string) => {
      if (command.startsWith('valgrind') && !hasValgrind)
        return console.warn(`Skipped, for want of Valgrind: ${command}`);
      const { status, stdout, stderr } = spawnSync('sh', ['-c', command], { cwd, env, encoding: 'utf8' });
      expect(status, `${command}\n${stderr}`).toBe(0);
      expect(stdout, command).toMatch(asPattern(expected));
    };
    for (const [, kind, file, body] of blocks) {
      if (file) writeFileSync(join(cwd, file), body!);
      if (kind === 'text') run(`slotscope run ${file}`, '…Physical pages…');
      if (kind === 'console')
        for (const [, command, expected] of body!.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) run(command!, expected!);
    }
  });

  test('its links lead somewhere', () => {
    const broken = [...text.matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g)].filter(([, file, anchor]) => {
      const target = join(projectRoot, file ? join(dirname(page), file) : page);
      return (
        !existsSync(target) ||
        (anchor && !new RegExp(`^#+ ${anchor.replaceAll('-', ',?[ -]')}\\??$`, 'im').test(readFileSync(target, 'utf8')))
      );
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});
