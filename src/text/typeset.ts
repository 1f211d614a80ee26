import { formatViewBox } from '../drawing/fit.js';
import { contains, EMPTY_BOX, grow, type Box } from '../geometry/box.js';
import { SVG_NAMESPACE } from '../svg/elements.js';
import { formatTree, svgTree } from '../svg/markup.js';

/** A word, or as much of one as lies in one box. Its place is in CSS pixels from the corner of the text's block. */
interface Fragment extends Box {
  readonly text: string;
}

/** The properties that decide how letters look. */
const STYLES =
  `font-family font-size font-weight font-style font-stretch font-variant font-kerning font-feature-settings
  font-variation-settings font-optical-sizing font-synthesis letter-spacing text-transform text-rendering`.split(/\s+/);
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

/** The text nodes that an element shows as its text. */
export function textNodesOf(parent: Element): Text[] {
  return [...parent.childNodes].flatMap((node) => {
    if (node instanceof Text) return node;
    return node instanceof Element && !node.slot ? textNodesOf(node) : [];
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
  const scale = onScreen.width / size.width || 1;
  const place = ({ x, y, width, height }: DOMRect): Box => ({
    x: (x - onScreen.x) / scale,
    y: (y - onScreen.y) / scale,
    width: width / scale,
    height: height / scale,
  });
  const ruler = document.createElement('canvas').getContext('2d')!;

  const groups = textNodesOf(host).map((node) => {
    const style = getComputedStyle(node.parentElement!);
    ruler.font = `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } = ruler.measureText('');
    const words = fragmentsOf(node, place).map(({ text, x, y, width, height }) => {
      const rtl = RIGHT_TO_LEFT.test(text) || (style.direction === 'rtl' && !/[\p{L}\d]/u.test(text));
      const baseline = y + (height * ascent) / (ascent + descent);
      return {
        ...svgTree('text', { x: round(rtl ? x + width : x), y: round(baseline), direction: rtl ? 'rtl' : undefined }),
        text,
      };
    });
    const css = STYLES.map((name) => `${name}:${style.getPropertyValue(name)}`).join(';');
    const fill = style.color === getComputedStyle(host).color ? 'currentColor' : style.color;
    return svgTree(
      'g',
      { fill, style: css, lang: node.parentElement!.closest('[lang]')?.getAttribute('lang') ?? undefined },
      words,
    );
  });
  const viewBox = formatViewBox(grow({ x: 0, y: 0, ...size }, overhang));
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
      const own = boxesOf(offset, character).at(0);
      const holds = (box: Box): boolean =>
        contains(box, { ...EMPTY_BOX, x: own!.x + own!.width / 2, y: own!.y + own!.height / 2 });
      const box =
        (own && boxes.filter(holds).sort((a, b) => Math.abs(a.y - own.y) - Math.abs(b.y - own.y))[0]) ??
        [...texts.keys()].at(-1) ??
        boxes[0];
      texts.set(box, (texts.get(box) ?? '') + character);
      offset += character.length;
    }
    return Array.from(texts, ([box, text]) => ({ ...box, text }));
  });
}
