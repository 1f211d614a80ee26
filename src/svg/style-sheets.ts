import { excerpt, type Warn } from '../drawing/warnings.js';
import { memo } from '../memo.js';
import { replaceCalls, splitOutside } from './css-text.js';
import { readBlock, type Declaration } from './declarations.js';
import { withDescendants } from './elements.js';

interface Rule {
  readonly selector: string;
  /** Rules in a cascade layer rank below all others. */
  readonly rank: number;
  readonly order: number;
  readonly declarations: readonly Declaration[];
}

const UNLAYERED = 1e9;

/** The pseudo-classes that count as the selectors inside them do, or not at all. */
const SELECTOR_LISTS = new Set([':is', ':not', ':has', ':where']);

/**
 * Reads a file's `<style>` elements. The result lists what they declare for an element, weakest first.
 * Inside the `instance` that a `<use>` shows, selectors see nothing of what surrounds the original.
 */
export function readStyleSheets(root: Element, warn: Warn): (element: Element, instance?: Element) => Declaration[] {
  // Rules are filed under a name that their subject must have, so that an element tries only a few.
  const index = new Map<string, Rule[]>();
  let order = 0;

  const applies = (query: string): boolean => {
    if (!/width|height|aspect-ratio|orientation/.test(query)) return matchMedia(query).matches;
    warn(
      'unresolved',
      'media-query',
      null,
      `Outlines ignore the rules for "${excerpt(query)}", which depend on the element's size`,
    );
    return false;
  };
  const add = (rules: CSSRuleList, rank: number, parent?: string): void => {
    for (const rule of rules) {
      if (rule instanceof CSSStyleRule) {
        const selectors = parent ? rule.selectorText.replaceAll('&', `:is(${parent})`) : rule.selectorText;
        if (parent && selectors.length > 10_000) continue;
        const declarations = readBlock(rule.style);
        for (const selector of splitOutside(selectors, /,/)) {
          const key = subjectKey(selector);
          if (!index.has(key)) index.set(key, []);
          index.get(key)!.push({ selector, rank: rank + specificity(selector), order: order++, declarations });
        }
        add(rule.cssRules, rank, selectors);
      } else if (rule instanceof CSSLayerBlockRule) {
        add(rule.cssRules, 0, parent);
      } else if (rule instanceof CSSMediaRule) {
        if (applies(rule.conditionText)) add(rule.cssRules, rank, parent);
      } else if (rule instanceof CSSSupportsRule && CSS.supports(rule.conditionText)) {
        add(rule.cssRules, rank, parent);
      }
    }
  };

  for (const style of root.querySelectorAll('style')) {
    const type = style.getAttribute('type')?.toLowerCase() || 'text/css';
    if (type !== 'text/css' || !applies(style.getAttribute('media') ?? '')) continue;
    add(parseSheet(style.textContent).cssRules, UNLAYERED);
  }

  const twinsIn = memo((instance: Element) => {
    const copies = withDescendants(instance.cloneNode(true) as Element);
    return new Map(withDescendants(instance).map((original, i) => [original, copies[i]]));
  });
  return (original, instance) => {
    if (!order) return [];
    const element = (instance && twinsIn(instance).get(original)) ?? original;
    const keys = ['', element.localName, `#${element.id}`, ...Array.from(element.classList, (name) => `.${name}`)];
    return keys
      .flatMap((key) => index.get(key) ?? [])
      .filter(({ selector }) => matches(element, selector))
      .sort((a, b) => a.rank - b.rank || a.order - b.order)
      .flatMap(({ declarations }) => declarations);
  };
}

/** A sheet that belongs to no page, and imports nothing. */
export function parseSheet(text: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text.replace(/@import\s*(?:url\([^)]*\)|"[^"]*"|'[^']*')[^;]*;?/gi, ''));
  return sheet;
}

/** The id, class or tag that the last part of a selector demands, or an empty string. */
function subjectKey(selector: string): string {
  if (/[\\|]/.test(selector)) return '';
  const subject = splitOutside(selector, /[\s>+~]/).at(-1) ?? '';
  const plain = subject.split(/[:[]/)[0];
  return /[#.][^#.]+/.exec(plain)?.[0] ?? plain.replace('*', '');
}

/** Ids count a million, classes a thousand and tags one. */
function specificity(selector: string): number {
  let total = 0;
  const simple = selector.replace(/\\./g, 'x').replace(/\[(?:"[^"]*"|[^\]"])*\]/g, '.x');
  const flat = replaceCalls(simple, /:[\w-]+\(/, (name, inside) => {
    if (!SELECTOR_LISTS.has(name)) return '.x';
    if (name !== ':where') total += splitOutside(inside, /,/).reduce((most, s) => Math.max(most, specificity(s)), 0);
    return '';
  });
  for (const [, sign] of flat.matchAll(/([#.:]?)[^\s#.:>+~*|]+/g)) total += sign === '#' ? 1e6 : sign ? 1e3 : 1;
  return total;
}

function matches(element: Element, selector: string): boolean {
  try {
    return element.matches(selector);
  } catch {
    // A selector can be valid in a sheet and not here, for instance by naming a namespace.
    return false;
  }
}
