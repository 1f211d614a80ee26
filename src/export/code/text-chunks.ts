import type { TextSpan } from '../../drawing/vectors.js';
import { refuse } from './refuse.js';

/** Where a chunk begins: at `x` and `y` if they are given, or else where the last one ended, and then moved on. */
interface Position {
  x?: number;
  y?: number;
  dx?: number;
  dy?: number;
}

/** Characters in one style. */
export interface TextChunk extends Position {
  readonly span: TextSpan;
  text: string;
  /** Whether it is the whole content of an element whose text is a parameter. */
  readonly variable: boolean;
}

/** What is more than plain text. Each property is harmless with one of `USUAL_VALUES`. */
const FANCY_PROPERTIES =
  `text-decoration-line text-transform text-shadow writing-mode direction baseline-shift word-spacing
  font-stretch font-variant-caps`.split(/\s+/);
const USUAL_VALUES = new Set(['none', 'normal', 'horizontal-tb', 'lr', 'lr-tb', 'ltr', 'baseline', '0', '0px', '100%']);

/** The chunks of a `<text>`. An element whose whole content is one of `keys` makes one, however it is divided. */
export function textChunks(text: TextSpan, keys: readonly string[]): TextChunk[] {
  const chunks: TextChunk[] = [];
  let position: Position = {};
  const add = (span: TextSpan, content: string, variable = false): void => {
    let spaced = content.replace(/[\t\r\n]/g, ' ');
    if (!keepsSpaces(span)) spaced = spaced.replace(/ +/g, ' ');
    if (!keepsSpaces(span) && (chunks.at(-1)?.text ?? ' ').endsWith(' ')) spaced = spaced.replace(/^ /, '');
    if (!spaced) return;
    chunks.push({ span, text: spaced, variable, ...position });
    position = {};
  };
  const visit = (span: TextSpan): void => {
    const { content, children } = span;
    checkPlain(span);
    position = { ...position, ...span.position };
    const isInnermost = !children.some((child) => typeof child !== 'string' && child.content === content);
    if (isInnermost && keys.includes(content)) return add(span, content, true);
    for (const child of children) {
      if (typeof child === 'string') add(span, child);
      else visit(child);
    }
  };
  visit(text);
  const last = chunks.at(-1);
  if (last && !keepsSpaces(last.span)) last.text = last.text.replace(/ $/, '');
  return chunks.filter((chunk) => chunk.text);
}

function keepsSpaces({ style }: TextSpan): boolean {
  return (style['white-space-collapse'] ?? style['white-space'])?.startsWith('pre') ?? false;
}

function checkPlain({ tag, name, attributes, style }: TextSpan): void {
  if (tag === 'textPath') refuse(name);
  const fancy =
    ['textLength', 'rotate'].find((attribute) => attribute in attributes) ??
    FANCY_PROPERTIES.find((property) => !USUAL_VALUES.has(style[property] ?? 'none'));
  if (fancy) refuse(`the ${fancy} of ${name}`);
  const listed = ['x', 'y', 'dx', 'dy'].find((axis) => /[^\s,][\s,]+[^\s,]/.test(attributes[axis] ?? ''));
  if (listed) refuse(`${name}, whose ${listed} places each letter by itself`);
}
