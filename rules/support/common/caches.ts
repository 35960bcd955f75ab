import type { Column } from '../../../src/core/engine/rule/bytes';

/** Keeps a result for as long as its owner lives. */
export function perOwner<Owner extends object, Result>(make: (owner: Owner) => Result): (owner: Owner) => Result {
  const results = new WeakMap<Owner, Result>();
  return (owner) => {
    const result = results.get(owner) ?? make(owner);
    results.set(owner, result);
    return result;
  };
}

/** The files of a dataset share their columns, and so what was learnt of them. */
export const perColumn: <Result>(make: (column: Column) => Result) => (column: Column) => Result = perOwner;
