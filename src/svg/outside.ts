import { excerpt, type Warn } from '../drawing/warnings.js';
import { hrefOf } from './elements.js';

const CSS_ADDRESS = /(?:url\(\s*["']?|@import\s*["'])\s*([^\s"'()]+)/gi;

/** Warns of what a file holds but an image never does: loading other files, running scripts, and moving. */
export function warnOfInertParts(root: Element, warn: Warn): void {
  const check = (address: string | null | undefined): void => {
    if (address && !/^\s*(#|data:)/i.test(address)) {
      warn('external', `"${excerpt(address)}" is outside the file, and is not loaded`);
    }
  };
  const checkCss = (css: string): void => {
    for (const [, address] of css.matchAll(CSS_ADDRESS)) check(address);
    if (css.includes('@keyframes')) warn('untraced', "The file's own animation is not played");
  };

  for (const element of root.querySelectorAll('*')) {
    const tag = element.localName;
    if (tag === 'style') checkCss(element.textContent);
    else if (tag === 'script') warn('untraced', "The file's scripts are not run");
    else if (/^(animate|set$)/.test(tag)) warn('untraced', "The file's own animation is not played");
    else if (tag !== 'a') check(hrefOf(element) ?? element.getAttribute('src'));
  }
  for (const name of [
    'style',
    'fill',
    'stroke',
    'clip-path',
    'mask',
    'filter',
    'marker-start',
    'marker-mid',
    'marker-end',
  ]) {
    for (const element of root.querySelectorAll(`[${name}*="url(" i]`)) checkCss(element.getAttribute(name)!);
  }
}
