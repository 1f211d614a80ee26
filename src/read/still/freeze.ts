import { parseProperty } from '../svg/declarations.js';
import { addStyle } from '../svg/elements.js';
import { copyWithTwins } from '../svg/fragment.js';
import { SMIL_SELECTOR } from '../svg/tags.js';
import { valueAtTime, type Motion } from './motion.js';

/** A copy of a file that no longer moves. `timeOf` gives the moment at which each motion is held. */
export function freeze(root: Element, motions: readonly Motion[], timeOf: (motion: Motion) => number): Element {
  const { copy, twins } = copyWithTwins(root);
  for (const animation of copy.querySelectorAll(SMIL_SELECTOR)) animation.setAttribute('begin', 'indefinite');
  for (const element of new Set(motions.map((motion) => motion.element)))
    declare(twins.get(element)!, 'animation', 'none');

  // A motion along a path works on whatever transform the others leave.
  const isOuter = ({ target }: Motion): boolean => target === 'outer-transform';
  for (const motion of [...motions.filter((each) => !isOuter(each)), ...motions.filter(isOuter)]) {
    const value = valueAtTime(motion, timeOf(motion));
    if (value !== undefined) write(twins.get(motion.element)!, motion, value);
  }
  return copy;
}

function write(element: Element, { name, target }: Motion, value: string): void {
  const own = element.getAttribute(name) ?? '';
  if (target === 'property') declare(element, name, value);
  else if (target === 'attribute') element.setAttribute(name, value);
  else element.setAttribute(name, target === 'outer-transform' ? `${value} ${own}` : `${own} ${value}`);
}

/** An animation outranks every ordinary rule. */
function declare(element: Element, name: string, value: string): void {
  const parsed = parseProperty(name, value);
  if (!parsed.length) return;
  // The browser's own spelling has the unit that an attribute may leave out.
  const text = parsed.length === 1 ? parsed[0].value : value;
  addStyle(element, `${name}:${text}`);
}
