/** Runs one request at a time, and of those that come meanwhile, only the last. */
export function latestOnly(): (request: () => Promise<unknown>) => void {
  let waiting: (() => Promise<unknown>) | undefined;
  let busy = false;
  async function drain(): Promise<void> {
    busy = true;
    try {
      for (let next; (next = waiting);) {
        waiting = undefined;
        await next();
      }
    } finally {
      busy = false;
    }
  }
  return (request) => {
    waiting = request;
    if (!busy) void drain();
  };
}

/**
 * The latest answer from the main process. It is asked again whenever the key changes, so the key must hold whatever
 * the answer depends on. The old answer stays until the new one comes, so that nothing flickers.
 */
export function query<Key extends unknown[], Result>(
  key: () => [...Key],
  ask: (key: Key) => Promise<Result> | null,
): { readonly current: Result | null } {
  let current = $state.raw<Result | null>(null);
  const enqueue = latestOnly();
  let asked = '';
  $effect(() => {
    const parts = key();
    if (JSON.stringify(parts) === asked) return;
    asked = JSON.stringify(parts);
    enqueue(async () => {
      // Out of this effect, and behind the request for the picture, which matters more.
      await new Promise((resolve) => setTimeout(resolve));
      current = await ask(parts);
    });
  });
  return {
    get current(): Result | null {
      return current;
    },
  };
}
