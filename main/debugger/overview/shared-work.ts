interface Results<Key, Result> {
  get(key: Key): Promise<Result> | undefined;
  set(key: Key, result: Promise<Result>): unknown;
  delete(key: Key): unknown;
}

/** Shares work that is done or under way. If that is stopped or fails, this caller does it afresh. */
export async function shared<Key, Result>(
  results: Results<Key, Result>,
  key: Key,
  work: () => Promise<Result>,
): Promise<Result> {
  for (let known; (known = results.get(key));) {
    try {
      return await known;
    } catch {
      if (results.get(key) === known) results.delete(key);
    }
  }
  results.set(key, work());
  return results.get(key)!;
}
