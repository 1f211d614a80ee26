import { contains, EMPTY_BOX, grow, roundOut, type Box } from '../../base/geometry/box.js';
import { hasRightToLeft } from '../../base/scripts.js';
import { SVG_NAMESPACE } from '../../base/xml/dom.js';
import { formatTree, svgTree } from '../../base/xml/markup.js';
import { formatViewBox } from '../../drawing/fit.js';
import { isElement, isTextNode } from '../../read/svg/elements.js';
import { windowOf } from '../host/window.js';

/** A word, or as much of one as lies in one box. Its place is in CSS pixels from the corner of the text's block. */
interface Fragment extends Box {
  readonly text: string;
}

/** The properties that decide how letters look. */
const STYLES =
  `font-family font-size font-weight font-style font-stretch font-variant font-kerning font-feature-settings
  font-variation-settings font-optical-sizing font-synthesis letter-spacing text-transform text-rendering`.split(/\s+/);

/** The text nodes that an element shows as its text. */
export function textNodesOf(parent: Element): Text[] {
  return [...parent.childNodes].flatMap((node) => {
    if (isTextNode(node)) return node;
    return isElement(node) && !node.slot ? textNodesOf(node) : [];
  });
}

/**
 * An SVG with each word just where the browser has laid it out in `block`. It reaches `overhang` pixels further on
 * each side. `fonts` is CSS.
 */
export function typeset(host: Element, block: HTMLElement, overhang: number, fonts: string): string {
  const { width, height } = getComputedStyle(block);
  const size = { width: parseFloat(width) || 0, height: parseFloat(height) || 0 };
  const onScreen = block.getBoundingClientRect();
  // Boxes are reported after any CSS scaling.
  const scale = Math.abs(onScreen.width - size.width) < 0.1 ? 1 : onScreen.width / size.width || 1;
  const place = ({ x, y, width, height }: DOMRect): Box => ({
    x: (x - onScreen.x) / scale,
    y: (y - onScreen.y) / scale,
    width: width / scale,
    height: height / scale,
  });
  const { devicePixelRatio, scrollX, scrollY } = windowOf(host);
  // The canvas lies on whole pixels, and so do baselines.
  const snap = (place: number): number => Math.round(place * devicePixelRatio) / devicePixelRatio;
  const [left, top] = scale === 1 ? [onScreen.x + scrollX, onScreen.y + scrollY] : [0, 0];

  const groups = textNodesOf(host).map((node) => {
    const style = getComputedStyle(node.parentElement!);
    const css = STYLES.map((name) => `${name}:${style.getPropertyValue(name)}`).join(';');
    const ascent = ascentOf(style, block) / scale;
    const words = fragmentsOf(node, place).map(({ text, x, y, width }) => {
      const rtl = hasRightToLeft(text) || (style.direction === 'rtl' && !/[\p{L}\d]/u.test(text));
      const baseline = snap(top + y + ascent) - snap(top);
      return {
        ...svgTree('text', {
          x: round(left - snap(left) + (rtl ? x + width : x)),
          y: round(baseline),
          direction: rtl ? 'rtl' : undefined,
        }),
        text,
      };
    });
    const paintOf = (color: string): string => (color === getComputedStyle(host).color ? 'currentColor' : color);
    const [fill, stroke] = [style.webkitTextFillColor, style.webkitTextStrokeColor].map(paintOf);
    const strokeWidth = parseFloat(style.webkitTextStrokeWidth);
    const paints = strokeWidth
      ? { fill, stroke, 'stroke-width': strokeWidth, 'paint-order': style.paintOrder }
      : { fill };
    return svgTree(
      'g',
      { ...paints, style: css, lang: node.parentElement!.closest('[lang]')?.getAttribute('lang') ?? undefined },
      words,
    );
  });
  const viewBox = formatViewBox(roundOut(grow({ x: 0, y: 0, ...size }, overhang)));
  const title = {
    ...svgTree('title'),
    text: textNodesOf(host)
      .map(({ data }) => data)
      .join(''),
  };
  return formatTree(
    svgTree('svg', { xmlns: SVG_NAMESPACE, viewBox }, [title, { ...svgTree('style'), text: fonts }, ...groups]),
  );
}

/** How far the baseline lies below the top of a text's box. Each engine rounds that in its own way. */
function ascentOf(style: CSSStyleDeclaration, block: HTMLElement): number {
  const [holder, text, foot] = ['div', 'span', 'span'].map((tag) => document.createElement(tag));
  holder.style.cssText = 'position:absolute;white-space:nowrap';
  for (const name of STYLES) text.style.setProperty(name, style.getPropertyValue(name));
  foot.style.display = 'inline-block';
  text.append('x', foot);
  block.appendChild(holder).append(text);
  const ascent = foot.getBoundingClientRect().bottom - text.getBoundingClientRect().top;
  holder.remove();
  return ascent;
}

function round(pixels: number): number {
  return Math.round(pixels * 100) / 100;
}

/** A word has several boxes where it is broken over lines, or changes direction. */
function fragmentsOf(node: Text, place: (rect: DOMRect) => Box): Fragment[] {
  const range = new Range();
  const boxesOf = (start: number, text: string): Box[] => {
    range.setStart(node, start);
    range.setEnd(node, start + text.length);
    return Array.from(range.getClientRects(), place).filter(({ width }) => width > 0);
  };
  return [...node.data.matchAll(/\S+/g)].flatMap(({ 0: word, index }) => {
    const boxes = boxesOf(index, word);
    if (boxes.length < 2) return boxes.map((box) => ({ ...box, text: word }));
    const texts = new Map<Box, string>();
    let offset = index;
    for (const character of word) {
      const own = boxesOf(offset, character).at(-1);
      const holds = (box: Box): boolean =>
        contains(box, { ...EMPTY_BOX, x: own!.x + own!.width / 2, y: own!.y + own!.height / 2 });
      const box =
        (own && boxes.filter(holds).sort((a, b) => Math.abs(a.y - own.y) - Math.abs(b.y - own.y))[0]) ??
        [...texts.keys()].at(-1) ??
        boxes[0];
      texts.set(box, (texts.get(box) ?? '') + character);
      offset += character.length;
    }
    // A soft hyphen that has been used may have a box of its own.
    return Array.from(texts, ([box, text], i) => ({
      ...box,
      text: i < texts.size - 1 ? text.replace(/\u00ad$/, '-') : text,
    }));
  });
}
