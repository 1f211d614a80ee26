import { replaceCalls } from './css-text.js';
import type { Declaration } from './declarations.js';

/** Looks up a custom property, with its own references already resolved. */
export type Variables = (name: string) => string | undefined;

/** The `@property` rules, by name. */
export type Registry = ReadonlyMap<string, CSSPropertyRule>;

/** Past this length a value is invalid, which stops variables that double one another. */
const MAX_LENGTH = 100_000;
const MAX_DEPTH = 64;

let depth = 0;

/** Replaces each `var()` in `value`. Gives `undefined` if one has neither a value nor a fallback. */
export function substitute(value: string, variables: Variables): string | undefined {
  let valid = depth++ < MAX_DEPTH;
  let room = MAX_LENGTH;
  const result = replaceCalls(value, /var\(/, (_name, inside) => {
    if (!valid) return '';
    const [name, ...fallback] = inside.split(',');
    const found = variables(name.trim()) ?? (fallback.length ? substitute(fallback.join(), variables) : undefined);
    valid = found !== undefined && (room -= found.length) > 0;
    return found ?? '';
  });
  depth--;
  return valid ? result : undefined;
}

/** A property that takes the same values as each simple `syntax`. Any other is taken to fit. */
const PROPERTY_FOR_SYNTAX = new Map([
  ['<color>', 'color'],
  ['<length>', 'outline-offset'],
  ['<length-percentage>', 'text-indent'],
  ['<number>', 'flex-grow'],
  ['<integer>', 'order'],
]);

const INHERITING_KEYWORDS = new Set(['unset', 'revert', 'revert-layer']);

/** The variables of an element, given its own declarations and its parent's variables. */
export function scopeVariables(
  own: ReadonlyMap<string, Declaration>,
  inherited: Variables,
  registered: Registry,
): Variables {
  const resolved = new Map<string, string | undefined>();
  const resolve = (name: string): string | undefined => {
    const rule = registered.get(name);
    const initial = rule?.initialValue ?? undefined;
    const unset = (): string | undefined => (!rule || rule.inherits ? inherited(name) : undefined) ?? initial;
    const stated = own.get(name)?.value ?? 'unset';
    const keyword = stated.toLowerCase();
    if (keyword === 'initial') return initial;
    if (keyword === 'inherit') return inherited(name) ?? initial;
    if (INHERITING_KEYWORDS.has(keyword)) return unset();
    const value = substitute(stated, variables);
    return !rule || (value !== undefined && fits(rule.syntax, value)) ? value : unset();
  };
  const variables: Variables = (name) => {
    if (!resolved.has(name)) {
      // A loop comes back to find this placeholder.
      resolved.set(name, undefined);
      resolved.set(name, resolve(name));
    }
    return resolved.get(name);
  };
  return variables;
}

function fits(syntax: string, value: string): boolean {
  const property = PROPERTY_FOR_SYNTAX.get(syntax);
  // Some of those properties take no negative number.
  return !property || CSS.supports(property, value.replace(/^-(?=[\d.])/, ''));
}
