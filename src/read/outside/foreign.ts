import { withDescendants } from '../../base/xml/dom.js';
import { splitOutside } from '../svg/css-text.js';
import { findTarget } from '../svg/elements.js';
import { copyOf, referencesIn } from '../svg/fragment.js';
import { parseSheet } from '../svg/rules.js';

/** Marks the elements of one foreign file, so that its rules touch no others. */
const SCOPE = 'data-path-view-from';

/** Another SVG, made ready for parts of it to be moved into the one that names it. */
export class ForeignFile {
  readonly root: Element;
  readonly #prefix: string;
  readonly #taken = new Set<Element>();

  /** `number` sets its ids apart from those of all other files. */
  constructor(original: Element, number: number) {
    const root = (this.root = copyOf(original));
    const prefix = (this.#prefix = `path-view-${number}-`);
    const inCss = (css: string): string => css.replace(/(url\(\s*["']?\s*#)/gi, `$1${prefix}`);
    root.id ||= 'root';
    for (const element of withDescendants(root)) {
      element.setAttribute(SCOPE, `${number}`);
      if (element.localName === 'style') element.textContent = scoped(inCss(element.textContent), prefix, number);
      for (const attribute of element.attributes) {
        const { localName, value } = attribute;
        const renamed =
          localName === 'id'
            ? prefix + value
            : localName === 'href'
              ? value.replace(/^\s*#/, `#${prefix}`)
              : inCss(value);
        // A security policy may refuse any write to a handler's attribute.
        if (renamed !== value) attribute.value = renamed;
      }
    }
  }

  /** The new `#id` of the element that a fragment names. With no fragment, that is the root. */
  referenceTo(fragment: string): string | undefined {
    const target = fragment ? findTarget(this.root, `#${this.#prefix}${fragment}`) : this.root;
    return target ? `#${target.id}` : undefined;
  }

  /** The elements that a reference needs and that have not been taken before. */
  take(reference: string): Element[] {
    const needed = new Set([findTarget(this.root, reference)!, ...this.root.querySelectorAll('style')]);
    const fresh: Element[] = [];
    for (const element of needed) {
      if (this.#taken.has(element)) continue;
      fresh.push(element);
      for (const inner of withDescendants(element)) this.#taken.add(inner);
      for (const target of referencesIn(element).map((each) => findTarget(this.root, each)))
        if (target) needed.add(target);
    }
    return fresh;
  }
}

function scoped(css: string, prefix: string, number: number): string {
  const sheet = parseSheet(css);
  const limit = (rules: CSSRuleList): void => {
    for (const rule of rules) {
      if (rule instanceof CSSStyleRule) {
        const selectors = splitOutside(
          rule.selectorText.replace(/"[^"]*"|#/g, (found) => (found === '#' ? `#${prefix}` : found)),
          /,/,
        );
        rule.selectorText = selectors.map((selector) => `${selector}:where([${SCOPE}="${number}"])`).join();
      } else if (rule instanceof CSSGroupingRule) {
        limit(rule.cssRules);
      }
    }
  };
  limit(sheet.cssRules);
  return Array.from(sheet.cssRules, ({ cssText }) => cssText).join('\n');
}
