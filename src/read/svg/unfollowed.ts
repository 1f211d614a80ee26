import type { Declaration } from './declarations.js';
import type { Registry } from './variables.js';

/** These move the whole picture within its box. */
const ROOT_BOX = /^(padding|margin)-|^border-.*-width$/;

/** Whether a declaration changes the picture in a way that outlines do not follow. */
export function isUnfollowed({ name, value }: Declaration, onRoot: boolean, registered: Registry): boolean {
  if (name === 'content-visibility') return value === 'hidden';
  if (registered.has(name)) return registered.get(name)!.syntax !== '*' && /\d(em|ex|ch|cap|ic|lh)\b/.test(value);
  return (onRoot && ROOT_BOX.test(name) && /[1-9]/.test(value)) || (value.includes('lh') && /\dr?lh\b/.test(value));
}
