import type { Box } from '../base/geometry/box.js';
import { inReadingOrder } from '../base/geometry/reading-order.js';
import { isDrawn, routeTrack, type Outline } from '../drawing/picture.js';
import { scheduleOf, type Schedule } from './schedule.js';
import { timeStrokes, type Sequence } from './sequences.js';
import { wishesOf, type TimingFunction } from './wishes.js';

/** A schedule, with what shows throughout set apart. */
export interface Staging {
  readonly schedule: Schedule;
  /** The indices of the static shapes. */
  readonly statics: readonly number[];
}

/** With `asArtwork` the static shapes have no turns, and else they are whole outlines. `reading` overrides the document's order. */
export function stage(
  outlines: readonly Outline[],
  sequence: Sequence,
  timing: TimingFunction | undefined,
  asArtwork: boolean,
  reading?: 'ltr' | 'rtl',
): Staging {
  const boundsOf = (outline: Outline): Box => (isDrawn(outline) ? routeTrack(outline) : outline.track).bounds;
  const inOrder = reading ? inReadingOrder(outlines, boundsOf, reading === 'rtl') : outlines;
  const wishes = wishesOf(inOrder, timing);
  const moving = wishes.flatMap((wish) => (wish.static || wish.ignore ? [] : wish.outline));
  const schedule = scheduleOf(wishes, timeStrokes(moving, sequence));
  return {
    schedule: asArtwork ? schedule.filter((turn) => !turn.static) : schedule,
    statics: schedule.flatMap((turn) => (turn.static ? turn.outline.shape.index : [])),
  };
}
