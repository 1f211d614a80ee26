import { excerpt } from '../../base/excerpt.js';
import type { Shape } from '../../drawing/drawing.js';

/** What a layer is called: by its id, its words or its class, or else by its group, its kind and its number. */
export function nameOf(
  { id, text, classes, groups }: Pick<Shape, 'id' | 'text' | 'classes' | 'groups'>,
  kind: string,
  index: number,
): string {
  return id ?? (text ? excerpt(text) : [groups.at(-1), classes[0] ?? kind, index + 1].filter(Boolean).join(' '));
}
