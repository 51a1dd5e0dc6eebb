import { stat } from 'node:fs/promises';

const POLL_MS = 300;

/** Null if the file is gone, or is not an ordinary file. */
export async function fingerprint(path: string): Promise<string | null> {
  const status = await stat(path).catch(() => null);
  return status?.isFile() ? `${status.ino} ${status.size} ${status.mtimeMs}` : null;
}

/** Notices when another program changes a file. It polls, which also works across renames, links and network drives. */
export class FileWatcher {
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onChange: (path: string, exists: boolean) => void) {}

  /** `known` is the fingerprint from before the file was read, so that no change can slip in between. */
  watch(path: string, known: string | null): void {
    this.stop();
    let [reported, previous] = [known, known];
    const timer = setInterval(() => {
      void fingerprint(path).then((now) => {
        // A file that is still being written is left until it holds still.
        const steady = now === previous;
        previous = now;
        if (timer !== this.timer || !steady || now === reported) return;
        reported = now;
        this.onChange(path, now !== null);
      });
    }, POLL_MS).unref();
    this.timer = timer;
  }

  stop(): void {
    clearInterval(this.timer);
    this.timer = undefined;
  }
}
