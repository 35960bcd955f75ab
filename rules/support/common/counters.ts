// Named counters, for a rule whose `state` is `COUNTERS`. The counts of all threads are added up.
import type { ByteContext, ByteStateSpec } from '../../../src/core/engine/rule/bytes';

type Counts = Map<string, number>;

export const COUNTERS: ByteStateSpec<Counts> = {
  create: () => new Map(),
  merge: (counts, next) => next.forEach((amount, key) => counts.set(key, (counts.get(key) ?? 0) + amount)),
};

export const countsOf = (context: ByteContext): Counts => context.state;

export function addCount(context: ByteContext, key: string, amount = 1): void {
  const counts = countsOf(context);
  counts.set(key, (counts.get(key) ?? 0) + amount);
}
