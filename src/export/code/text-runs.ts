import { describe, tagOf } from '../../read/svg/elements.js';
import { inheritedValue } from '../../read/svg/inherited.js';
import { SvgNode } from '../../read/svg/node.js';
import { resolveLength, wholeOf } from '../../read/svg/units.js';
import { refuse } from './survey.js';

/** Where a run begins: at `x` and `y` if they are given, or else where the last one ended, and then moved on. */
interface Position {
  x?: number;
  y?: number;
  dx?: number;
  dy?: number;
}

/** Characters in one style. */
export interface TextRun extends Position {
  readonly node: SvgNode;
  text: string;
  /** Whether it is the whole content of an element whose text is a parameter. */
  readonly variable: boolean;
}

/** What is more than plain text. Each property is harmless with one of `USUAL_VALUES`. */
const FANCY_PROPERTIES =
  `text-decoration-line text-transform text-shadow writing-mode direction baseline-shift word-spacing
  font-stretch font-variant-caps`.split(/\s+/);
const USUAL_VALUES = new Set(['none', 'normal', 'horizontal-tb', 'lr', 'lr-tb', 'ltr', 'baseline', '0', '0px', '100%']);
const INLINE_TAGS = new Set(['tspan', 'a', 'textPath']);

/** The runs of a `<text>`. Each of `variables` makes one run, however it is divided. */
export function textRuns(text: SvgNode, variables: ReadonlySet<Element>): TextRun[] {
  const runs: TextRun[] = [];
  let position: Position = {};
  const add = (node: SvgNode, content: string, variable = false): void => {
    let spaced = content.replace(/[\t\r\n]/g, ' ');
    if (!keepsSpaces(node)) spaced = spaced.replace(/ +/g, ' ');
    if (!keepsSpaces(node) && (runs.at(-1)?.text ?? ' ').endsWith(' ')) spaced = spaced.replace(/^ /, '');
    if (!spaced) return;
    runs.push({ node, text: spaced, variable, ...position });
    position = {};
  };
  const visit = (node: SvgNode): void => {
    const { element } = node;
    checkPlain(node);
    position = { ...position, ...positionOf(node) };
    if (variables.has(element)) return add(node, element.textContent.trim(), true);
    for (const child of element.childNodes) {
      if (child instanceof Text) add(node, child.data);
      if (!(child instanceof Element) || !INLINE_TAGS.has(tagOf(child))) continue;
      const inner = new SvgNode(node.walk, child, node.metrics.viewport, node);
      if (inner.style.own.display !== 'none') visit(inner);
    }
  };
  visit(text);
  const last = runs.at(-1);
  if (last && !keepsSpaces(last.node)) last.text = last.text.replace(/ $/, '');
  return runs.filter((run) => run.text);
}

function keepsSpaces(node: SvgNode): boolean {
  const fromCss = inheritedValue(node, 'white-space-collapse') ?? inheritedValue(node, 'white-space');
  return (fromCss ?? node.element.closest('[*|space]')?.getAttribute('xml:space'))?.startsWith('pre') ?? false;
}

function checkPlain(node: SvgNode): void {
  const { element, tag } = node;
  if (tag === 'textPath') refuse(describe(element));
  const fancy =
    ['textLength', 'rotate'].find((name) => element.hasAttribute(name)) ??
    FANCY_PROPERTIES.find((name) => !USUAL_VALUES.has(inheritedValue(node, name) ?? 'none'));
  if (fancy) refuse(`the ${fancy} of ${describe(element)}`);
}

function positionOf({ element, metrics }: SvgNode): Position {
  const position: Position = {};
  for (const name of ['x', 'y', 'dx', 'dy'] as const) {
    const [first, ...more] = element.getAttribute(name)?.match(/[^\s,]+/g) ?? [];
    if (more.length) refuse(`${describe(element)}, whose ${name} places each letter by itself`);
    const length = resolveLength(first, metrics, wholeOf(name.slice(-1), metrics.viewport));
    if (length !== undefined) position[name] = length;
  }
  return position;
}
