import { excerpt } from '../../base/excerpt.js';
import { NUMBER } from '../../base/geometry/numbers.js';
import { memo } from '../../base/memo.js';
import { withDescendants } from '../../base/xml/dom.js';
import { fitForXml } from '../../base/xml/markup.js';
import { BLACK, formatColor, parseColor } from '../../drawing/color.js';
import type { Warn } from '../../drawing/warnings.js';
import { PER_INCH } from './units.js';

const COLOR_PROPERTY = /^(fill|stroke|(\w+-)?color|background|--.*)$/;
const COLOR_TOKEN = /url\([^)]*\)|(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color)\([^()]*\)|#?[\w-]+/gi;
const LENGTH_PROPERTY =
  /^([cdfr]?[xy]\d?|f?r|width|height|font(-size)?|stroke-(width|dash\w+)|transform.*|--.*|\w+-spacing)$/;
const PHYSICAL_LENGTH = new RegExp(`(?<![\\w#.])(${NUMBER})(${Object.keys(PER_INCH).join('|')})\\b`, 'gi');

/** Rewrites the values of some properties, in attributes, `style` attributes and style sheets alike. */
function rewriteValues(root: Element, properties: RegExp, rewrite: (value: string) => string): void {
  const inCss = (css: string): string =>
    css.replace(
      /(?<![\w-])([\w-]+)(\s*:)([^;{}]*)([;{}]|$)/g,
      (all, name: string, colon: string, value: string, end: string) =>
        end !== '{' && properties.test(name.toLowerCase()) ? name + colon + rewrite(value) + end : all,
    );
  for (const element of withDescendants(root)) {
    if (element.localName === 'style') element.textContent = inCss(element.textContent);
    for (const name of element.getAttributeNames()) {
      const edit = name === 'style' ? inCss : properties.test(name) ? rewrite : undefined;
      if (edit) element.setAttribute(name, edit(element.getAttribute(name)!));
    }
  }
}

/** Replaces every spelling of some colours. A replacement that is `null` was not a colour. */
export function replaceColors(root: Element, colors: Readonly<Record<string, string | null>>, warn: Warn): void {
  // Alpha is compared in 8 bits, so that `#f008` and its `rgba()` spelling agree.
  const identify = memo((text: string) =>
    parseColor(text)
      ?.map((c, i) => (i === 3 ? Math.round(c * 255) : c))
      .join(),
  );
  const replacements = new Map<string | undefined, string>();
  for (const [key, value] of Object.entries(colors)) {
    const color = value && parseColor(value);
    if (!color) warn('bad-value', 'colors', null, `The replacement for "${excerpt(key)}" in colors is not a colour`);
    else if (identify(key)) replacements.set(identify(key), formatColor(color));
  }

  // Shapes that state no fill are black too.
  if (!root.hasAttribute('fill') && usesDefaultFill(root)) root.setAttribute('fill', formatColor(BLACK));
  const seen = new Set<string | undefined>();
  rewriteValues(root, COLOR_PROPERTY, (value) =>
    value.replace(COLOR_TOKEN, (token) => {
      seen.add(identify(token));
      return replacements.get(identify(token)) ?? token;
    }),
  );
  for (const key of Object.keys(colors)) {
    if (!identify(key) || !seen.has(identify(key)))
      warn('unused-key', 'colors', null, `The file has no colour "${excerpt(key)}"`);
  }
}

function usesDefaultFill(root: Element): boolean {
  const shapes = [...root.querySelectorAll('path,rect,circle,ellipse,polyline,polygon,text')];
  return shapes.some((shape) => !shape.closest('[fill],[style*="fill:"],clipPath'));
}

/** The innermost text elements whose whole content is `content`. */
export function textsReading(root: Element, content: string): Element[] {
  const reads = (element: Element): boolean => element.textContent.trim() === content;
  return [...root.querySelectorAll('text,tspan,textPath,foreignObject *')].filter(
    (text) => reads(text) && ![...text.children].some(reads),
  );
}

export function replaceTexts(root: Element, texts: Readonly<Record<string, string>>, warn: Warn): void {
  // All are found before any is changed, so that one replacement is never taken for another key.
  for (const [key, elements] of Object.keys(texts).map((key) => [key, textsReading(root, key)] as const)) {
    if (!elements.length) warn('unused-key', 'texts', null, `The file has no text "${excerpt(key)}"`);
    for (const element of elements) element.textContent = fitForXml(String(texts[key]));
  }
}

/** Turns physical lengths into pixels, since a browser knows no other resolution than 96 dpi. */
export function applyDpi(root: Element, dpi: number): void {
  rewriteValues(root, LENGTH_PROPERTY, (value) =>
    value.replace(
      PHYSICAL_LENGTH,
      (_, amount: string, unit: string) => `${(+amount * dpi) / PER_INCH[unit.toLowerCase()]}px`,
    ),
  );
}
