/** Wraps `make` to cache its result for each argument (`owner`), until that object is garbage collected. */
export function perOwner<Owner extends object, Result>(make: (owner: Owner) => Result): (owner: Owner) => Result {
  const results = new WeakMap<Owner, Result>();
  return (owner) => {
    const result = results.get(owner) ?? make(owner);
    results.set(owner, result);
    return result;
  };
}
