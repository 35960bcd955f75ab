const MAX_MEMOIZED = 4096;

/** Returns a function that computes a value on the first call, and returns the same value after that. */
export function once<Result>(compute: () => Result): () => Result {
  let known: { result: Result } | undefined;
  return () => (known ??= { result: compute() }).result;
}

/**
 * Caches the results of a pure function for the whole process, for example compiled patterns or encoding tables. For
 * results that depend on a file or a config, use a `Memo` instead.
 */
export function memoize<Args extends unknown[], Result>(
  keyOf: (...args: Args) => string,
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  const results = new Map<string, Result>();
  return (...args) => {
    const key = keyOf(...args);
    let result = results.get(key);
    if (result === undefined) {
      if (results.size >= MAX_MEMOIZED) results.clear();
      results.set(key, (result = compute(...args)));
    }
    return result;
  };
}

/** A cache that lives as long as its owner, such as a batch or a sample. Use each key with only one result type. */
export class Memo {
  private results: Map<unknown, unknown> | undefined = undefined;

  get<Result>(key: unknown, compute: () => Result): Result {
    const results = (this.results ??= new Map());
    let result = results.get(key) as Result | undefined;
    if (result === undefined) results.set(key, (result = compute()));
    return result;
  }

  clear(): void {
    this.results = undefined;
  }
}
