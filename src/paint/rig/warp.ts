import { firstIndex } from '../../base/geometry/numbers.js';
import type { Interpolator } from '../../base/interpolators.js';

/** At a time from 0 to 1 all drawing stops, for so long again. */
export interface Wait {
  readonly at: number;
  readonly time: number;
}

/** A time from 0 to 1 with waits put in, and squeezed back to that. */
export interface Warp {
  /** How many times as long it has become. */
  readonly stretch: number;
  /** The old time at a new one. */
  readonly clock: Interpolator;
  /** The first and the last new time of an old one. They differ at a wait. */
  readonly reaching: Interpolator;
  readonly leaving: Interpolator;
}

/** `waits` are in order. */
export function warpOf(waits: readonly Wait[]): Warp {
  const waited = [0];
  for (const { time } of waits) waited.push(waited.at(-1)! + time);
  const stretch = 1 + waited.at(-1)!;
  const after = (time: number, isLater: (at: number) => boolean): number =>
    (time + waited[firstIndex(waits.length, (i) => isLater(waits[i].at))]) / stretch;
  return {
    stretch,
    clock(time) {
      if (time >= 1) return 1;
      const begun = firstIndex(waits.length, (i) => waits[i].at + waited[i] > time * stretch);
      return Math.max(time * stretch - waited[begun], begun ? waits[begun - 1].at : 0);
    },
    reaching: (time) => after(time, (at) => at >= time),
    leaving: (time) => after(time, (at) => at > time),
  };
}
