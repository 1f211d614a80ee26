/** The word that was most likely meant, if any is close. */
export function closestWord(typed: string, words: readonly string[]): string | undefined {
  const plain = typed.toLowerCase();
  const find = (fits: (word: string) => boolean): string | undefined => words.find((word) => fits(word.toLowerCase()));
  const best = words
    .map((word) => ({ word, edits: editsBetween(plain, word.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits)
    .at(0);
  if (best && best.edits <= Math.max(plain.length / 3, 1)) return best.word;
  return plain.length > 2
    ? (find((word) => word.startsWith(plain)) ??
        find((word) => word.includes(plain)) ??
        find((word) => plain.startsWith(word)))
    : undefined;
}

/** How many letters must be added, dropped, changed or swapped with a neighbour. */
function editsBetween(one: string, other: string): number {
  const table = Array.from({ length: one.length + 1 }, (_, i) =>
    Array.from({ length: other.length + 1 }, (_, k) => i + k),
  );
  for (let i = 1; i <= one.length; i++) {
    for (let k = 1; k <= other.length; k++) {
      const swapped = i > 1 && k > 1 && one[i - 1] === other[k - 2] && one[i - 2] === other[k - 1];
      table[i][k] = Math.min(
        table[i - 1][k] + 1,
        table[i][k - 1] + 1,
        table[i - 1][k - 1] + (one[i - 1] === other[k - 1] ? 0 : 1),
        swapped ? table[i - 2][k - 2] + 1 : Infinity,
      );
    }
  }
  return table[one.length][other.length];
}
