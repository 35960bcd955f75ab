/** Returns a copy of the array that is twice as long. */
export function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}

/** Removes from a list, in place, the items that `keeps` refuses. */
export function keepOnly(items: Int32Array, keeps: (item: number) => boolean): Int32Array {
  let count = 0;
  for (const item of items) if (keeps(item)) items[count++] = item;
  return items.subarray(0, count);
}

/** Returns how often each item occurs. The items are in the order in which they first appear. */
export function countEach<Item>(items: Iterable<Item>): Map<Item, number> {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}
