import { excerpt } from '../../base/excerpt.js';
import type { Warn } from '../../drawing/warnings.js';
import { splitOutside } from './css-text.js';
import { readBlock, type Declaration } from './declarations.js';
import { mediaApplies } from './media.js';
import { CascadeLayer } from './precedence.js';
import { createScope, fromScopeRoot, UNSCOPED, type Scope } from './scope.js';
import { replaceAnchors, specificity, withoutPrefixes } from './selectors.js';

/** One selector of a style rule, with its nesting written out. */
export interface Rule extends Pick<Context, 'layer' | 'scope' | 'namespace'> {
  readonly selector: string;
  readonly specificity: number;
  readonly order: number;
  readonly declarations: readonly Declaration[];
}

/** What a rule has from the rules round it. */
interface Context {
  readonly layer: CascadeLayer;
  readonly scope: Scope;
  /** The sheet's default, if it has one. */
  readonly namespace?: string;
  /** Those of the style rule that it is nested in. */
  readonly selectors?: readonly string[];
}

/** Each level of nesting may double a selector's length. */
const MAX_SELECTOR_LENGTH = 10_000;

/** Adds the rules of a `<style>` element, as far as their conditions hold, to those that have been `found`. */
export function readSheet(
  style: Element,
  outermost: CascadeLayer,
  found: { rules: Rule[]; registered: Map<string, CSSPropertyRule> },
  warn: Warn,
): void {
  const { cssRules } = parseSheet(style.textContent);
  if (/@import\s*(url\()?\s*["']?data:/i.test(style.textContent)) {
    warn('unresolved', 'stylesheet', style, 'Outlines ignore a style sheet that is imported as a data: URL');
  }
  const namespaces = new Map<string, string>();
  for (const rule of cssRules) if (rule instanceof CSSNamespaceRule) namespaces.set(rule.prefix, rule.namespaceURI);

  const inFull = (text: string, { selectors: outer, scope }: Context): string[] => {
    const plain = namespaces.size ? withoutPrefixes(text, namespaces, style) : text;
    if (outer) return splitOutside(plain, /,/).map((each) => nestedIn(outer, each));
    if (scope !== UNSCOPED) return fromScopeRoot(plain);
    return splitOutside(
      replaceAnchors(plain, (anchor) => AT_TOP_LEVEL[anchor]),
      /,/,
    );
  };
  const declare = (block: CSSStyleDeclaration, context: Context): void => {
    const declarations = readBlock(block);
    for (const selector of context.selectors ?? [':where(:scope)']) {
      const namespace = /\*\|\S*$/.test(selector) ? undefined : context.namespace;
      found.rules.push({
        ...context,
        namespace,
        selector,
        specificity: specificity(selector),
        order: found.rules.length,
        declarations,
      });
    }
  };
  const enter = ({ start, end }: CSSScopeRule, context: Context): Context => {
    const roots = start ? inFull(start, context).join() : style.parentElement;
    return { ...context, selectors: undefined, scope: createScope(roots, end, context.scope) };
  };
  const read = (rules: CSSRuleList, context: Context): void => {
    for (const rule of rules) {
      if (rule instanceof CSSStyleRule) {
        const inner = { ...context, selectors: inFull(rule.selectorText, context) };
        if (context.selectors && inner.selectors.join().length > MAX_SELECTOR_LENGTH) {
          ignore(rule);
          continue;
        }
        declare(rule.style, inner);
        read(rule.cssRules, inner);
      } else if (rule instanceof CSSLayerBlockRule) {
        read(rule.cssRules, { ...context, layer: context.layer.inner(rule.name) });
      } else if (rule instanceof CSSLayerStatementRule) {
        for (const name of rule.nameList) context.layer.inner(name);
      } else if (rule instanceof CSSMediaRule) {
        if (mediaApplies(rule.conditionText, warn)) read(rule.cssRules, context);
      } else if (rule instanceof CSSSupportsRule) {
        if (CSS.supports(rule.conditionText)) read(rule.cssRules, context);
      } else if (isRule<CSSNestedDeclarations>(rule, 'CSSNestedDeclarations')) {
        declare(rule.style, context);
      } else if (isRule<CSSScopeRule>(rule, 'CSSScopeRule')) {
        read(rule.cssRules, enter(rule, context));
      } else if (isRule<CSSPropertyRule>(rule, 'CSSPropertyRule')) {
        found.registered.set(rule.name, rule);
      } else if (/^@(container|function)/.test(rule.cssText)) {
        ignore(rule);
      }
    }
  };
  const ignore = ({ cssText }: CSSRule): void =>
    warn('unresolved', 'stylesheet', style, `Outlines ignore the rule "${excerpt(cssText.split('{')[0].trim())}"`);
  read(cssRules, { layer: outermost, scope: UNSCOPED, namespace: namespaces.get('') });
}

const AT_TOP_LEVEL: Readonly<Partial<Record<string, string>>> = { '&': ':where(:root)', ':scope': ':root' };

function nestedIn(outer: readonly string[], selector: string): string {
  const parent = `:is(${outer.join()})`;
  const nested = replaceAnchors(selector, (anchor) => (anchor === '&' ? parent : undefined));
  return nested === selector ? `${parent} ${selector}` : nested;
}

/** For the kinds of rule whose class an older browser lacks. */
function isRule<Kind extends CSSRule>(rule: CSSRule, name: string): rule is Kind {
  return rule.constructor.name === name;
}

/** A sheet that belongs to no page, and imports nothing. */
export function parseSheet(text: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text.replace(/@import\s*(?:url\([^)]*\)|"[^"]*"|'[^']*')[^;]*;?/gi, ''));
  return sheet;
}
