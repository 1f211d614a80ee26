import { NUMBER } from '../geometry/numbers.js';

/** A longhand or custom property, with its value as the browser spells it. */
export type Declaration = readonly [name: string, value: string, important: boolean];

const BARE_NUMBER = new RegExp(`(?<=^|\\s)${NUMBER}(?=\\s|$)`, 'gi');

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
  return Array.from(block, (name) => [name, block.getPropertyValue(name).trim(), !!block.getPropertyPriority(name)]);
}

/** The valid declarations in a `style` attribute. */
export function parseBlock(text: string): Declaration[] {
  const block = emptyBlock();
  block.cssText = text;
  return readBlock(block);
}

/** What one property and value declare: nothing if the value is invalid. */
export function parseProperty(name: string, value: string): Declaration[] {
  const block = emptyBlock();
  // Attributes may leave out the unit where CSS may not.
  block.setProperty(name, /^(font-size|transform-origin)$/.test(name) ? value.replace(BARE_NUMBER, '$&px') : value);
  return readBlock(block);
}
