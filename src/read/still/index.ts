import { clamp } from '../../base/geometry/numbers.js';
import { cssMotionsOf } from './css-motions.js';
import { freeze } from './freeze.js';
import { fullnessOf } from './fullness.js';
import { horizonOf, isEndless, type Motion } from './motion.js';
import { smilMotionsOf } from './smil-motions.js';

const MOST_MOMENTS = 32;
/** Each moment costs a rendering, so a large file gets only as many as come to this many characters. */
const MOST_CHARACTERS = 4e6;
/** A later moment must be so much fuller to be taken, so that a spinner is shown as its author drew it. */
const FULLER = 1.03;

/**
 * A file that animates itself, held in the state in which it ends. What never ends is held at the moment when the
 * picture is fullest, and so is a file that ends blank. `size` is its length in characters.
 */
export async function holdStill(root: Element, size: number): Promise<Element> {
  const motions = [...smilMotionsOf(root), ...cssMotionsOf(root)];
  if (!motions.length) return root;
  const at = (moving: readonly Motion[], time: number): Element => {
    const set = new Set(moving);
    return freeze(root, motions, (motion) => (set.has(motion) ? time : Infinity));
  };
  // Where pixels cannot be read, all moments are as full as each other.
  const measure = (frozen: Element): Promise<number> => fullnessOf(frozen).catch(() => 1);

  const endless = motions.filter(isEndless);
  if (!endless.length && (await measure(at([], 0)))) return at([], 0);

  const moving = endless.length ? endless : motions;
  const horizon = moving.reduce((latest, motion) => Math.max(latest, horizonOf(motion)), 0);
  const count = clamp(Math.floor(MOST_CHARACTERS / size), 4, MOST_MOMENTS);
  let best = { time: 0, fullness: -1 };
  for (let moment = 0; moment <= count; moment++) {
    // A hair short, since at the very end an iteration has begun again.
    const time = (horizon * moment) / count - (moment ? horizon * 1e-5 : 0);
    const fullness = await measure(at(moving, time));
    if (fullness > best.fullness * FULLER) best = { time, fullness };
  }
  return at(moving, best.time);
}
