import { memo } from '../../base/memo.js';
import { replaceCalls, splitOutside } from './css-text.js';

const KEY = /[#.][^#.:[]+|^[\w-]+|\[[\w-]+="[^"]*"\]/g;

/** Marks a key that an ancestor of the subject must have. */
const ABOVE = '^';

/**
 * Files each rule under the rarest name that its subject, or an ancestor of that, must have.
 * The result lists the few rules that an element may match, in no order.
 */
export function indexRules<Rule extends { readonly selector: string }>(
  rules: readonly Rule[],
): (element: Element) => Rule[] {
  const demands = rules.map(({ selector }) => keysDemandedBy(selector));
  const counts = new Map<string, number>();
  for (const key of demands.flat()) counts.set(key, (counts.get(key) ?? 0) + 1);

  const index = new Map<string, Rule[]>();
  rules.forEach((rule, i) => {
    const [key = ''] = demands[i].sort((a, b) => counts.get(a)! - counts.get(b)!);
    if (!index.has(key)) index.set(key, []);
    index.get(key)!.push(rule);
  });

  const hasAttributeKeys = [...index.keys()].some((key) => key.includes('['));
  const filedUnder = (element: Element, mark: string): Rule[] =>
    keysOf(element, hasAttributeKeys).flatMap((key) => index.get(mark + key) ?? []);
  const forChildrenOf: (parent: Element | null) => Rule[] = memo((parent: Element | null) =>
    parent
      ? [...new Set([...forChildrenOf(parent.parentElement), ...filedUnder(parent, ABOVE)])]
      : (index.get('') ?? []),
  );
  return (element) => filedUnder(element, '').concat(forChildrenOf(element.parentElement));
}

function keysOf(element: Element, withAttributes: boolean): string[] {
  const keys = [element.localName, `#${element.id}`];
  if (element.hasAttribute('class')) for (const name of element.classList) keys.push(`.${name}`);
  if (withAttributes) for (const { name, value } of element.attributes) keys.push(`[${name}="${value}"]`);
  return keys;
}

/** The subject's own come first. */
function keysDemandedBy(selector: string): string[] {
  if (/[\\|]|"[^"]*[()][^"]*"/.test(selector)) return [];
  // The browser spells each combinator with a space on either side.
  const parts = splitOutside(
    replaceCalls(selector, /\(/, () => ''),
    / /,
  );
  const keysByPart = parts.map((part, i) => {
    if (parts[i + 1] === '+' || parts[i + 1] === '~') return [];
    const plain = part.replace(/\[(?:"[^"]*"|[^\]"])*\]/g, (test) => (/^\[[\w-]+="[^"]*"\]$/.test(test) ? test : ':'));
    return (plain.match(KEY) ?? []).map((key) => (i < parts.length - 1 ? ABOVE + key : key));
  });
  return keysByPart.reverse().flat();
}
