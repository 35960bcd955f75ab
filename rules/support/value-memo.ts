const MAX_VALUES = 4096;
const MAX_VALUE_LENGTH = 40;

/** Caches the results of a function for the first short values that it gets, because dates often repeat. */
export class ValueMemo<Result> {
  private readonly results = new Map<string, Result>();

  constructor(private readonly compute: (value: string) => Result) {}

  of(value: string): Result {
    let result = this.results.get(value);
    if (result === undefined) {
      result = this.compute(value);
      if (this.results.size < MAX_VALUES && value.length <= MAX_VALUE_LENGTH) this.results.set(value, result);
    }
    return result;
  }
}
