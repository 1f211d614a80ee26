import { readFileSync, writeFileSync } from 'node:fs';

const LIST = new URL('names.txt', import.meta.url);

export const releasedNames = () => readFileSync(LIST, 'utf8').split(/\r?\n/).filter(Boolean);

/** Adds to the list, and never takes from it. Gives the names that were new. */
export function addReleasedNames(names) {
  const known = new Set(releasedNames());
  const added = names.filter((name) => !known.has(name));
  writeFileSync(LIST, `${[...known, ...added].sort().join('\n')}\n`);
  return added;
}
