import { NUMBER } from '../base/geometry/numbers.js';
import type { Span } from '../base/geometry/spans.js';

/**
 * The named ranges of CSS view timelines. Each is two distances scrolled since the element began to enter, for an
 * element and a scroller of some sizes.
 */
const RANGES: Readonly<Record<string, (element: number, scroller: number) => Span>> = {
  cover: (element, scroller) => ({ from: 0, to: element + scroller }),
  contain: (element, scroller) => ({ from: Math.min(element, scroller), to: Math.max(element, scroller) }),
  entry: (element, scroller) => ({ from: 0, to: Math.min(element, scroller) }),
  exit: (element, scroller) => ({ from: Math.max(element, scroller), to: element + scroller }),
  'entry-crossing': (element) => ({ from: 0, to: element }),
  'exit-crossing': (element, scroller) => ({ from: scroller, to: element + scroller }),
};

const END = `(?:(normal|${Object.keys(RANGES).join('|')}) )?(?:(${NUMBER})(%|px) )?`;
const RANGE = new RegExp(`^${END}${END}$`);

/** Gives the distances between which a run goes. */
export type ViewRange = (element: number, scroller: number) => Span;

/** Reads the syntax of `animation-range`, or gives `undefined`. */
export function parseViewRange(text: string): ViewRange | undefined {
  const match = RANGE.exec(`${text.trim().toLowerCase().split(/\s+/).join(' ')} `);
  if (!match) return undefined;
  const [, startName, startAmount = '0', startUnit, endName, endAmount = '100', endUnit] = match;
  // A start with a name and no end runs to the end of that range.
  const lastName = endName ?? (endUnit ? 'cover' : startName);
  return (element, scroller) => {
    const placeOf = (name: string, amount: string, unit: string): number => {
      const { from, to } = (RANGES[name] ?? RANGES.cover)(element, scroller);
      return from + Number(amount) * (unit === 'px' ? 1 : (to - from) / 100);
    };
    return { from: placeOf(startName, startAmount, startUnit), to: placeOf(lastName, endAmount, endUnit) };
  };
}
