import { excerpt } from '../../base/excerpt.js';
import type { Warn } from '../../drawing/warnings.js';
import { featureOf, hrefOf } from './elements.js';

const CSS_ADDRESS = /(?:url\(\s*["']?|@import\s*["'])\s*([^\s"'()]+)/gi;
export const URL_ATTRIBUTES = [
  'style',
  'fill',
  'stroke',
  'clip-path',
  'mask',
  'filter',
  'marker-start',
  'marker-mid',
  'marker-end',
];

export function isOutside(address: string | null | undefined): address is string {
  return !!address && !/^\s*(#|data:)/i.test(address);
}

/** Warns of what a file holds but an image never does: loading other files, running scripts, and moving. */
export function warnOfInertParts(root: Element, warn: Warn): void {
  const check = (element: Element, address: string | null | undefined): void => {
    if (isOutside(address)) {
      warn('external', featureOf(element), element, `"${excerpt(address)}" is outside the file, and is not loaded`);
    }
  };
  const checkCss = (element: Element, css: string): void => {
    for (const [, address] of css.replace(/@namespace[^;]*/gi, '').matchAll(CSS_ADDRESS)) check(element, address);
  };

  for (const element of root.querySelectorAll('*')) {
    const tag = element.localName;
    const animates =
      tag.startsWith('animate') || tag === 'set' || (tag === 'style' && element.textContent.includes('@keyframes'));
    if (tag === 'style') checkCss(element, element.textContent);
    if (animates) warn('untraced', 'animation', element, "The file's own animation is not played");
    else if (tag === 'script') warn('untraced', 'script', element, "The file's scripts are not run");
    else if (tag !== 'a') check(element, hrefOf(element) ?? element.getAttribute('src'));
  }
  for (const name of URL_ATTRIBUTES) {
    for (const element of root.querySelectorAll(`[${name}*="url(" i]`)) checkCss(element, element.getAttribute(name)!);
  }
}
