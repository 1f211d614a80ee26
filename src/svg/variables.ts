import { replaceCalls } from './css-text.js';
import type { Declaration } from './declarations.js';

/** Looks up a custom property, with its own references already resolved. */
export type Variables = (name: string) => string | undefined;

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

/** The variables of an element that declares some of its own. */
export function scopeVariables(own: ReadonlyMap<string, Declaration>, inherited: Variables): Variables {
  const resolved = new Map<string, string | undefined>();
  const variables: Variables = (name) => {
    const value = own.get(name)?.value;
    if (value === undefined) return inherited(name);
    if (!resolved.has(name)) {
      // A loop comes back to find this placeholder.
      resolved.set(name, undefined);
      resolved.set(name, substitute(value, variables));
    }
    return resolved.get(name);
  };
  return variables;
}
