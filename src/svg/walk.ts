import { parseColor, type Color } from '../drawing/color.js';
import { excerpt, type Warn } from '../drawing/warnings.js';
import type { Size } from '../geometry/box.js';
import { parsePath, type ParsedPath } from '../geometry/parse-path.js';
import { memo } from '../memo.js';
import { createCascade, type Cascade, type Style, type Theme } from './cascade.js';
import { describe, findTarget } from './elements.js';

/** What all steps of one walk through a file share. */
export interface Walk extends Cascade {
  readonly root: Element;
  /** The size of the whole image in CSS pixels. */
  readonly image: Size;
  readonly warn: Warn;
  /** Within a marker: the shape whose paints `context-fill` and `context-stroke` are. */
  readonly context?: { readonly style: Style };
  readonly parsePath: (text: string) => ParsedPath;
  readonly parseColor: (text: string) => Color | null;
}

export function startWalk(root: Element, theme: Theme, image: Size, warn: Warn): Walk {
  const cascade = createCascade(root, theme, image, warn);
  return { ...cascade, root, image, warn, parsePath: memo(parsePath), parseColor: memo(parseColor) };
}

/** The element that `from` refers to, if it has one of the expected tags. Warns if there is none. */
export function follow(walk: Walk, from: Element, reference: string | null, tags?: readonly string[]): Element | null {
  const target = findTarget(from, reference);
  if (target && (!tags || tags.includes(target.localName))) return target;
  // References to other files get their own warning.
  if (!reference || reference.trim()[0] === '#') {
    walk.warn(
      'unresolved',
      'reference',
      from,
      `${describe(from)} refers to "${excerpt(reference ?? '')}", which is missing or unfit`,
    );
  }
  return null;
}

/** Like `follow`, for paints, clips and masks, which browsers ignore inside `display: none`. */
export function followResource(walk: Walk, from: Element, reference: string, tags: readonly string[]): Element | null {
  const target = follow(walk, from, reference, tags);
  for (let parent = target?.parentElement; parent; parent = parent.parentElement) {
    if (walk.styleOf(parent).own.display === 'none' && parent.localName !== 'g') {
      walk.warn('unresolved', 'reference', target, `${describe(target!)} has no effect inside display: none`);
      return null;
    }
  }
  return target;
}
