const MAX_MEMOIZED = 4096;

/** Computes a value at its first use. */
export function once<Result>(compute: () => Result): () => Result {
  let known: { result: Result } | undefined;
  return () => (known ??= { result: compute() }).result;
}

/**
 * Keeps the results of a pure function, such as a compiled pattern or the table of an encoding. They are the same for
 * every file and run. Whatever depends on a file or a config belongs in a `Memo` that has an owner.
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

/** Results that live as long as their owner, such as a batch or a sample. Each key is used with one type of result. */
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
