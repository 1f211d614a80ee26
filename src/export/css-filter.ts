/** One function of a CSS `filter`. */
export interface FilterStep {
  /** As the browser writes it. */
  readonly text: string;
  readonly name: string;
  /** Its lengths in CSS pixels, its angle in degrees, or its amount, where 1 is 100%. */
  readonly numbers: readonly number[];
  /** Of a `drop-shadow`. */
  readonly color?: string;
}

export type CssFilter = readonly FilterStep[];

/** The functions that take one number, each with the value at which it changes nothing. */
const NEUTRAL = new Map(
  Object.entries({
    blur: 0,
    brightness: 1,
    contrast: 1,
    grayscale: 0,
    'hue-rotate': 0,
    invert: 0,
    opacity: 1,
    saturate: 1,
    sepia: 0,
  }),
);
const UNITS = new Map(Object.entries({ '%': 0.01, grad: 0.9, rad: 180 / Math.PI, turn: 360 }));
const CALL = /([\w-]+)\(((?:"(?:\\.|[^"\\])*"|\([^()]*\)|[^()"])*)\)/g;
const COLOR = /[\w-]+\(.*\)/;

/** The element's own filter as it is now, without the functions that change nothing. */
export function filterOf(view: HTMLElement): CssFilter {
  const { filter, color } = computedFilter(view);
  return [...filter.matchAll(CALL)]
    .map(([text, name, inside]): FilterStep => {
      const numbers = [...inside.replace(COLOR, '').matchAll(/(-?[\d.]+(?:e[+-]?\d+)?)([a-z%]*)/g)].map(
        ([, amount, unit]) => Number(amount) * (UNITS.get(unit) ?? 1),
      );
      return { text, name, numbers, color: name === 'drop-shadow' ? (COLOR.exec(inside)?.[0] ?? color) : undefined };
    })
    .filter(({ name, numbers }) => !NEUTRAL.has(name) || NEUTRAL.get(name) !== numbers[0]);
}

/** An element on no page has no computed style, so another stands in for it. */
function computedFilter(view: HTMLElement): { filter: string; color: string } {
  const standIn = !view.isConnected && view.style.filter ? document.createElement('path-view-filter') : undefined;
  if (standIn) document.documentElement.appendChild(standIn).style.cssText = view.style.cssText;
  const { filter, color } = getComputedStyle(standIn ?? view);
  standIn?.remove();
  return { filter, color };
}

/** Whether it means the same away from its page, as a `url()` does not. */
export const isPortable = ({ name }: FilterStep): boolean => NEUTRAL.has(name) || name === 'drop-shadow';

export const hasLengths = ({ name }: FilterStep): boolean => name === 'blur' || name === 'drop-shadow';

/** What a refusal calls it. */
export function nameFilter(filter: CssFilter): string {
  return `the element's CSS filter ${filter.map(({ text }) => text).join(' ')}`;
}
