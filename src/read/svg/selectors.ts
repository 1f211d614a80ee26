import { replaceCalls, splitOutside } from './css-text.js';

/** The pseudo-classes that count as the selectors inside them do, or not at all. */
const SELECTOR_LISTS = new Set([':is', ':not', ':has', ':where']);

/** A name with a namespace prefix, and whether it is an attribute's. Strings are matched only to be passed over. */
const PREFIXED_NAME = /"[^"]*"|(\[?)([\w-]+)\|([\w-]+|\*)/g;

/** Ids count a million, classes a thousand and tags one. */
export function specificity(selector: string): number {
  const highest = (list: string): number =>
    splitOutside(list, /,/).reduce((most, each) => Math.max(most, specificity(each)), 0);
  let total = 0;
  const simple = selector.replace(/\\./g, 'x').replace(/\[(?:"[^"]*"|[^\]"])*\]/g, '.x');
  const flat = replaceCalls(simple, /:[\w-]+\(/, (name, inside) => {
    if (name !== ':where') total += highest(SELECTOR_LISTS.has(name) ? inside : (/ of (.*)/.exec(inside)?.[1] ?? ''));
    return SELECTOR_LISTS.has(name) ? '' : '.x';
  });
  for (const [, sign] of flat.matchAll(/([#.:]?)[^\s#.:>+~*|]+/g)) total += sign === '#' ? 1e6 : sign ? 1e3 : 1;
  return total;
}

/** `matches()` knows no prefixes. Each name is taken to be in one namespace throughout the file, so any will do. */
export function withoutPrefixes(selectors: string, namespaces: ReadonlyMap<string, string>, root: Element): string {
  return selectors.replace(PREFIXED_NAME, (text, bracket: string, prefix: string | undefined, name: string) => {
    if (!prefix) return text;
    if (bracket) return `[*|${name}`;
    const occurs = root.ownerDocument.getElementsByTagNameNS(namespaces.get(prefix) ?? '', name).length > 0;
    return `*|${name}${occurs ? '' : ':not(*)'}`;
  });
}

export function matches(element: Element, selector: string): boolean {
  try {
    return element.matches(selector);
  } catch {
    // A selector can be valid in a sheet and not here.
    return false;
  }
}

/** Replaces each `&` and each `:scope`, but none that is escaped or quoted. `by` may give `undefined` to keep one. */
export function replaceAnchors(selector: string, by: (anchor: string) => string | undefined): string {
  return selector.replace(
    /\\.|"(?:\\.|[^"])*"|(&|:scope\b)/g,
    (token, anchor?: string) => (anchor && by(anchor)) ?? token,
  );
}
