import { readFileSync, renameSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import * as v from 'valibot';
import { codeOf } from '../engine/errors.ts';
import { writeAtomically } from '../formats/write-file.ts';

/** A small file of the app's own. Writes are atomic and in order, and only the latest of a burst is made. */
export class JsonFile<Value> {
  /** Where a file that could not be understood was put, so that it is not overwritten. */
  setAside: string | null = null;
  private tail = Promise.resolve();
  private writes = 0;

  constructor(
    private readonly path: string,
    private readonly schema: v.GenericSchema<unknown, Value>,
    private readonly onError: (error: unknown) => void,
  ) {}

  read(): Value | null {
    try {
      return v.parse(this.schema, JSON.parse(readFileSync(this.path, 'utf8').replace(/^\ufeff/, '')));
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') this.putAside();
      return null;
    }
  }

  /** Null removes the file. */
  write(value: Value | null): void {
    const ticket = ++this.writes;
    this.tail = this.tail
      .then(async () => {
        if (ticket !== this.writes) return;
        if (value === null) await rm(this.path, { force: true });
        else {
          await mkdir(dirname(this.path), { recursive: true });
          await writeAtomically(this.path, [Buffer.from(`${JSON.stringify(value, null, 2)}\n`)]);
        }
      })
      .catch(this.onError);
  }

  settled(): Promise<void> {
    return this.tail;
  }

  private putAside(): void {
    try {
      renameSync(this.path, `${this.path}.damaged`);
      this.setAside = `${this.path}.damaged`;
    } catch (error) {
      this.onError(error);
    }
  }
}
