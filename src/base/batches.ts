/** Splits a list into stretches of neighbours that have the same key. */
export function batchesOf<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): [Key, Item[]][] {
  const batches: [Key, Item[]][] = [];
  for (const item of items) {
    const key = keyOf(item);
    if (!batches.length || batches[batches.length - 1][0] !== key) batches.push([key, []]);
    batches[batches.length - 1][1].push(item);
  }
  return batches;
}

/** The items with each key, in their order. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
