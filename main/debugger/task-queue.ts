import type { Work } from '../../common/view.ts';
import { Pacer } from './pacer.ts';

/** Work that ends sooner than this never shows a progress bar. */
const PROGRESS_EVERY_MS = 150;

/** Runs one task at a time. A new task waits for a short one, and stops a long one. */
export class TaskQueue {
  /** The running task, once it has proved long. */
  work: Work | null = null;
  private running: AbortController | undefined;
  private tail: Promise<unknown> = Promise.resolve();

  /** A task here pauses for as long as `senior` has work to do. */
  constructor(
    private readonly onChange: () => void,
    private readonly senior?: TaskQueue,
  ) {}

  /** Resolves to undefined if the task was stopped. */
  run<Result>(label: string, task: (pacer: Pacer) => Promise<Result>): Promise<Result | undefined> {
    if (this.work !== null) this.stop();
    const result = this.tail.then(() => this.start(label, task));
    this.tail = result.catch(() => undefined);
    return result;
  }

  stop(): void {
    this.running?.abort();
  }

  private async start<Result>(label: string, task: (pacer: Pacer) => Promise<Result>): Promise<Result | undefined> {
    const { signal } = (this.running = new AbortController());
    let fraction: number | null = null;
    const pacer = new Pacer(signal, (reported) => {
      fraction = reported;
      return this.senior?.tail;
    });
    const reporting = setInterval(() => {
      this.work = { label, fraction };
      this.onChange();
    }, PROGRESS_EVERY_MS);
    try {
      return await task(pacer);
    } catch (error) {
      if (signal.aborted && error instanceof Error && error.name === 'AbortError') return undefined;
      throw error;
    } finally {
      clearInterval(reporting);
      this.running = undefined;
      this.work = null;
      this.onChange();
    }
  }
}
