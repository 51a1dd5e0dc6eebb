// What each release stored must open whole. The files are beside the corpus, in a folder for each release.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { corpus } from '../test/corpus.ts';
import { FakeApp } from '../test/fake-app.ts';
import { Disk } from '../test/fake-host.ts';

function storedBy(release: string) {
  const folder = join(corpus, '../released', release);
  const disk = new Disk();
  for (const name of readdirSync(folder)) disk.stored.set(name, readFileSync(join(folder, name), 'utf8'));
  const { text } = JSON.parse(disk.stored.get('recovery.json')!) as { text: string };
  return { disk, text };
}

describe.runIf(corpus)('what a release stored opens whole', () => {
  test.each([
    ['bda9741', { preferences: { theme: 'dark', patterns: true }, runs: [{ policy: 'best-fit' }] }],
    ['bebab10', { step: 4, runs: [{ policy: 'first-fit' }], breakpoints: { conditions: ['conflict and page 2'] } }],
  ])('the data folder of %s', async (release, view) => {
    const { disk, text } = storedBy(release);
    const app = await FakeApp.launch(disk);
    expect([app.text, app.view]).toMatchObject([text, { ...view, document: { name: 'sharing.slots', dirty: true } }]);
  });

  test('a link of bebab10', async () => {
    const { disk } = storedBy('bebab10');
    const app = await FakeApp.fromLink(disk.stored.get('link.txt')!.trim());
    expect(app.text).toContain('note Ein größeres Beispiel');
    expect(app.view).toMatchObject({ step: 4, steps: 5, runs: [{ policy: 'best-fit' }], problem: null });
  });
});
