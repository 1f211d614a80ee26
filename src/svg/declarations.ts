import { NUMBER } from '../geometry/numbers.js';

/** A longhand or custom property, with its value as the browser spells it. */
export interface Declaration {
  readonly name: string;
  readonly value: string;
  readonly important: boolean;
  /** The shorthand that `value` is for, if that has a `var()` and so cannot be split yet. */
  readonly shorthand?: string;
}

const BARE_NUMBER = new RegExp(`(?<=^|\\s)${NUMBER}(?=\\s|$)`, 'gi');

/** Attributes may leave out the unit where CSS may not. In SVG, a `style` attribute may too. */
const UNIT_IS_OPTIONAL = new Set(['font-size', 'letter-spacing', 'word-spacing', 'transform-origin']);
const BARE_TEXT_SIZE = /(?<![\w-])(font-size|(letter|word)-spacing)\s*:\s*-?[\d.]+(?=\s*(;|$))/g;

/** The sheet itself is kept, because in Firefox a rule stops working once its sheet is collected. */
let scratch: CSSStyleSheet | undefined;

/** A declaration block that belongs to no page, so that nothing written to it can act or load. */
function emptyBlock(): CSSStyleDeclaration {
  if (!scratch) (scratch = new CSSStyleSheet()).replaceSync('a{}');
  const { style } = scratch.cssRules[0] as CSSStyleRule;
  style.cssText = '';
  return style;
}

export function readBlock(block: CSSStyleDeclaration): Declaration[] {
  return Array.from(block, (name) => {
    const shorthand = block.getPropertyValue(name) || name.startsWith('--') ? undefined : name.split('-')[0];
    const value = block.getPropertyValue(shorthand ?? name).trim();
    return { name, value, important: block.getPropertyPriority(name) === 'important', shorthand };
  });
}

/** The valid declarations in a `style` attribute. */
export function parseBlock(text: string): Declaration[] {
  const block = emptyBlock();
  block.cssText = text.replace(BARE_TEXT_SIZE, '$&px');
  return readBlock(block);
}

/** What one property and value declare: nothing if the value is invalid. */
export function parseProperty(name: string, value: string): Declaration[] {
  const block = emptyBlock();
  block.setProperty(name, UNIT_IS_OPTIONAL.has(name) ? value.replace(BARE_NUMBER, '$&px') : value);
  return readBlock(block);
}
