import { step, type Packed } from './pixels.js';
import { Samples } from './samples.js';
import type { Streak } from './streaks.js';

/** What lies to both sides of a line, from one of its samples on. */
export interface Surroundings {
  readonly first: number;
  readonly sides: readonly [Packed, Packed];
}

/** A smaller step makes no difference to the ink. */
const CHANGE = 16;
/** A change must last for so many samples, or the ink would flicker. */
const STEADY = 5;

/** Each lasting change of colour along a streak. `offsetOf` gives the first side's offset at a sample, in pixels. */
export function surroundingsOf(
  pixels: Uint32Array,
  samples: Samples,
  { first, end }: Streak,
  offsetOf: (index: number) => number,
): Surroundings[] {
  const at = (index: number): Surroundings => {
    const i = index % samples.count;
    const offset = offsetOf(i);
    return { first: index, sides: [pixels[samples.pixel(i, offset)], pixels[samples.pixel(i, -offset)]] };
  };
  const found: Surroundings[] = [];
  let candidate = at(first);
  for (let index = first + 1; index < end; index++) {
    const here = at(index);
    if (differ(here, candidate)) candidate = here;
    const last = found.at(-1);
    if (index - candidate.first + 1 < STEADY || (last && !differ(here, last))) continue;
    // The middle of a steady stretch is furthest from whatever caused the change.
    found.push({ first: last ? index - STEADY + 1 : first, sides: at(index - (STEADY >> 1)).sides });
    candidate = here;
  }
  return found.length ? found : [{ first, sides: at((first + end) >> 1).sides }];
}

function differ({ sides: one }: Surroundings, { sides: other }: Surroundings): boolean {
  return step(one[0], other[0]) > CHANGE || step(one[1], other[1]) > CHANGE;
}
