import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Lesson } from '../../common/details.ts';
import { lessonsFolder } from '../engine/locations.ts';

/** A lesson's first comment line is its title, and its second says what it teaches. */
export async function listLessons(): Promise<Lesson[]> {
  const ids = (await readdir(lessonsFolder)).filter((name) => name.endsWith('.slots')).sort();
  return Promise.all(
    ids.map(async (id) => {
      const lines = (await readFile(join(lessonsFolder, id), 'utf8')).split('\n', 2);
      const [title = id, summary = ''] = lines.map((line) => line.replace(/^#\s*/, '').trim());
      return { id, title, summary };
    }),
  );
}

/** Null unless `id` is one of the lessons, since it comes from the window. */
export async function lessonPath(id: string): Promise<string | null> {
  return (await listLessons()).some((lesson) => lesson.id === id) ? join(lessonsFolder, id) : null;
}
