import { existsSync, readdirSync, type Dirent } from 'node:fs';
import { join, parse, sep } from 'node:path';

const IS_WINDOWS = sep === '\\';
const WILDCARD = /\*+|\?|\[[!^]?[^\]]+\]/g;

/**
 * What a shell would make of an argument with `*`, `?`, `[a-z]` or `**`, since those of Windows make nothing of it.
 * One that names a file as it is, or that matches none, stays as it is.
 */
export function expand(pattern: string): string[] {
  if (existsSync(pattern) || !pattern.match(WILDCARD)) return [pattern];
  const { root } = parse(pattern);
  const parts = pattern.slice(root.length).split(IS_WINDOWS ? /[\\/]/ : '/');
  const found = parts.reduce((paths, part) => paths.flatMap((path) => matchesIn(path, part)), [root]);
  return found.length ? [...new Set(found)].sort() : [pattern];
}

function matchesIn(folder: string, part: string): string[] {
  if (part === '**') {
    // A link is no directory here, so a circle of links ends.
    const inner = entriesOf(folder).filter((entry) => entry.isDirectory() && !entry.name.startsWith('.'));
    return [folder || '.', ...inner.flatMap(({ name }) => matchesIn(join(folder, name), part))];
  }
  // An empty part is a closing slash, which only a folder matches.
  const plain = join(folder, part || sep);
  if (existsSync(plain)) return [plain];
  const matcher = matcherOf(part);
  return entriesOf(folder)
    .filter(({ name }) => matcher?.test(name) && (part.startsWith('.') || !name.startsWith('.')))
    .map(({ name }) => join(folder, name));
}

/** A range that runs backwards matches nothing. */
function matcherOf(part: string): RegExp | undefined {
  const source = part.replace(new RegExp(`${WILDCARD.source}|[$()+.[\\\\\\]^{|}]`, 'g'), (token) => {
    if (token.startsWith('*')) return '.*';
    if (token === '?') return '.';
    return token.length > 1 ? token.replaceAll('\\', '\\\\').replace(/^\[!/, '[^') : `\\${token}`;
  });
  try {
    return new RegExp(`^${source}$`, IS_WINDOWS ? 'isu' : 'su');
  } catch {
    return undefined;
  }
}

/** What cannot be listed holds no match. */
function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder || '.', { withFileTypes: true });
  } catch {
    return [];
  }
}
