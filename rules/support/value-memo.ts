const MAX_VALUES = 4096;
const MAX_VALUE_LENGTH = 40;

/** Dates repeat, so what was worked out for the first ones met is kept. */
export class ValueMemo<Result> {
  private readonly results = new Map<string, Result>();

  constructor(private readonly workOut: (value: string) => Result) {}

  of(value: string): Result {
    let result = this.results.get(value);
    if (result === undefined) {
      result = this.workOut(value);
      if (this.results.size < MAX_VALUES && value.length <= MAX_VALUE_LENGTH) this.results.set(value, result);
    }
    return result;
  }
}
