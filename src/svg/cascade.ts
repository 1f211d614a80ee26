import { excerpt, type Warn } from '../drawing/warnings.js';
import type { Size } from '../geometry/box.js';
import { memo } from '../memo.js';
import { parseBlock, parseProperty, type Declaration } from './declarations.js';
import { describe } from './elements.js';
import { readStyleSheets } from './style-sheets.js';
import { resolveLength, type Metrics } from './units.js';
import { scopeVariables, substitute, type Variables } from './variables.js';

/** What a file inherits from the element that shows it. */
export interface Theme {
  readonly color: string;
  readonly variables: Readonly<Record<string, string>>;
  /** Only tells pictures apart: media queries ask the browser themselves. */
  readonly dark: boolean;
}

/** For a file that is read apart from any element. */
export const NO_THEME: Theme = { color: 'black', variables: {}, dark: false };

export interface Style {
  /** Inherited properties, all with a value. */
  readonly inherited: Readonly<Record<string, string>>;
  /** Other properties, as far as the element declares them. */
  readonly own: Readonly<Partial<Record<string, string>>>;
  readonly variables: Variables;
  readonly fontSize: number;
  /** The element that the nearest `<use>` shows. Selectors cannot see beyond it. */
  readonly instance?: Element;
}

export interface Cascade {
  /** The style of an element that inherits from `parent`, which is that of a `<use>` if it is `used`. */
  readonly styleUnder: (element: Element, parent: Style, used?: boolean) => Style;
  /** The style of an element where it stands in the file. */
  readonly styleOf: (element: Element) => Style;
}

const INITIAL: Readonly<Record<string, string>> = {
  color: 'black',
  visibility: 'visible',
  fill: 'black',
  'fill-opacity': '1',
  'fill-rule': 'nonzero',
  'clip-rule': 'nonzero',
  stroke: 'none',
  'stroke-opacity': '1',
  'stroke-width': '1',
  'stroke-linecap': 'butt',
  'stroke-linejoin': 'miter',
  'stroke-miterlimit': '4',
  'stroke-dasharray': 'none',
  'stroke-dashoffset': '0',
  'marker-start': 'none',
  'marker-mid': 'none',
  'marker-end': 'none',
};

const PRESENTATION_ATTRIBUTES = new Set(
  `color visibility display opacity overflow filter mask fill stroke transform-origin vector-effect paint-order
  text-anchor text-decoration direction writing-mode letter-spacing word-spacing dominant-baseline alignment-baseline
  baseline-shift`.split(/\s+/),
);
const PRESENTATION_PREFIXES = ['fill-', 'stroke-', 'clip-', 'marker-', 'mask-', 'stop-', 'font-'];

/** Values that leave a property as if it were not declared. */
const NO_VALUE = new Set(['unset', 'revert', 'revert-layer']);

const FONT_SIZES = new Map(
  Object.entries({
    'xx-small': 9,
    'x-small': 10,
    small: 13,
    medium: 16,
    large: 18,
    'x-large': 24,
    'xx-large': 32,
    'xxx-large': 48,
  }),
);

export function isPresentationAttribute(name: string): boolean {
  return PRESENTATION_ATTRIBUTES.has(name) || PRESENTATION_PREFIXES.some((prefix) => name.startsWith(prefix));
}

export function createCascade(root: Element, theme: Theme, image: Size, warn: Warn): Cascade {
  const fromSheets = readStyleSheets(root, warn);
  const fromStyle = memo(parseBlock);
  const fromProperty = memo((name: string) => memo((value: string) => parseProperty(name, value)));

  const declared = (element: Element, instance?: Element): Map<string, Declaration> => {
    const all: Declaration[] = [];
    for (const name of element.getAttributeNames()) {
      if (!isPresentationAttribute(name)) continue;
      const value = element.getAttribute(name) ?? '';
      const parsed = fromProperty(name)(value);
      if (!parsed.length && value && name in INITIAL) {
        warn('bad-value', 'attribute', element, `${describe(element)} has an invalid ${name}: "${excerpt(value)}"`);
      }
      all.push(...parsed);
    }
    const inOrder = all.concat(fromSheets(element, instance), fromStyle(element.getAttribute('style') ?? ''));
    const values = new Map<string, Declaration>();
    for (const declaration of inOrder) if (!declaration.important) values.set(declaration.name, declaration);
    for (const declaration of inOrder) if (declaration.important) values.set(declaration.name, declaration);
    return values;
  };

  const styleUnder = (element: Element, parent: Style, used = false): Style => {
    const instance = used ? element : parent.instance;
    const values = declared(element, instance);
    const declaresVariables = [...values.keys()].some((name) => name.startsWith('--'));
    const variables = declaresVariables ? scopeVariables(values, parent.variables) : parent.variables;
    const changed: Record<string, string> = {};
    const own: Style['own'] & Record<string, string | undefined> = {};

    for (const { name, value: text, shorthand } of values.values()) {
      if (name.startsWith('--')) continue;
      let value: string | undefined = text;
      if (/var\(/i.test(text)) {
        const parsed = fromProperty(shorthand ?? name)(substitute(text, variables) ?? '');
        value = parsed.find((each) => each.name === name)?.value;
        if (!value) warn('unresolved', 'variable', element, `${excerpt(text)} gives no valid ${name}`);
      }
      if (!value || NO_VALUE.has(value)) continue;
      if (!(name in INITIAL)) own[name] = value === 'inherit' ? parent.own[name] : value === 'initial' ? '' : value;
      else if (value !== 'inherit') changed[name] = value === 'initial' ? INITIAL[name] : value;
    }

    const rootFontSize = element === root ? parent.fontSize : styleOf(root).fontSize;
    const metrics = { fontSize: parent.fontSize, rootFontSize, viewport: image, image };
    const fontSize = resolveFontSize(own['font-size'], metrics);
    // These are inherited as computed here, not as written.
    changed.color &&= changed.color.replace(/currentcolor/gi, parent.inherited.color);
    for (const name of ['stroke-width', 'stroke-dasharray', 'stroke-dashoffset']) {
      changed[name] &&= changed[name].replace(/([\d.]+)em/g, (_, count: string) => `${+count * fontSize}px`);
    }
    const inherited = Object.keys(changed).length ? { ...parent.inherited, ...changed } : parent.inherited;
    return { inherited, own, variables, fontSize, instance };
  };

  const outermost: Style = {
    inherited: { ...INITIAL, color: theme.color },
    own: {},
    variables: (name) => (name.startsWith('--') ? theme.variables[name] : undefined),
    fontSize: 16,
  };
  const styleOf: Cascade['styleOf'] = memo((element: Element) =>
    styleUnder(element, element.parentElement ? styleOf(element.parentElement) : outermost),
  );
  return { styleUnder, styleOf };
}

/** `metrics` are the parent's. */
function resolveFontSize(text: string | undefined, metrics: Metrics): number {
  const { fontSize } = metrics;
  if (!text) return fontSize;
  if (text === 'larger' || text === 'smaller') return text === 'larger' ? fontSize * 1.2 : fontSize / 1.2;
  return resolveLength(text, metrics, fontSize) ?? FONT_SIZES.get(text) ?? fontSize;
}
