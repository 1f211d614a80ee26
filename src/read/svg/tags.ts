/** The kinds of SVG element, by tag. */

export const SHAPE_TAGS = new Set(['path', 'rect', 'circle', 'ellipse', 'line', 'polyline', 'polygon']);
export const GROUP_TAGS = new Set(['g', 'a', 'switch', 'svg', 'use']);
export const UNTRACED_TAGS = new Set(['text', 'image', 'foreignObject']);
export const VIEWPORT_TAGS = new Set(['svg', 'symbol']);

/** The shapes that can have markers. */
export const MARKABLE_TAGS = new Set(['path', 'line', 'polyline', 'polygon']);

/** The shapes that can have any number of segments. */
export const FREE_FORM_TAGS = new Set(['path', 'polyline', 'polygon']);

export const GRADIENT_TAGS = ['linearGradient', 'radialGradient'];

/** Selects the elements that animate another. */
export const SMIL_SELECTOR = 'animate,animateColor,animateMotion,animateTransform,set';

/** Whether an element shows where it stands. */
export function isGraphic(tag: string): boolean {
  return SHAPE_TAGS.has(tag) || GROUP_TAGS.has(tag) || UNTRACED_TAGS.has(tag);
}
