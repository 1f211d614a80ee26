/** Splits a list into stretches of neighbours that have the same key. */
export function runsOf<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): [Key, Item[]][] {
  const runs: [Key, Item[]][] = [];
  for (const item of items) {
    const key = keyOf(item);
    if (!runs.length || runs[runs.length - 1][0] !== key) runs.push([key, []]);
    runs[runs.length - 1][1].push(item);
  }
  return runs;
}
