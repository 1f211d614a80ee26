import { groupBy } from '../../../base/batches.js';
import { clamp } from '../../../base/geometry/numbers.js';
import { sumOf } from '../../../base/lists.js';
import type { Patch } from '../../../drawing/patch.js';
import type { TimedPiece } from '../pace.js';
import type { Slot } from './slots.js';

type Timed = TimedPiece | Patch;

/** When the pieces and the patches of one step are drawn, as shares of its time, and what that time is at a `speed` of 1. */
export interface Spread {
  readonly length: number;
  readonly shares: ReadonlyMap<Timed, Slot>;
}

/** In the rhythm that they have, which began at `from`. */
export function inTurn(times: ReadonlyMap<Timed, Slot>, from: number, to: number): Spread {
  const shareOf = (time: number): number => clamp((time - from) / (to - from) || 0);
  const shares = Array.from(
    times,
    ([item, { start, end }]) => [item, { start: shareOf(start), end: shareOf(end) }] as const,
  );
  return { length: to - from, shares: new Map(shares) };
}

/** All shapes begin at once and end at once. They take as long as the slowest would alone. */
export function atOnce(times: ReadonlyMap<Timed, Slot>): Spread {
  const lanes = groupBy(times, ([item]) => ('piece' in item ? item.piece.outline.shape.index : item.shape));
  const shares = new Map<Timed, Slot>();
  let length = 0;
  for (const lane of lanes.values()) {
    const total = sumOf(lane, ([, { start, end }]) => end - start) || 1;
    let done = 0;
    for (const [item, { start, end }] of lane)
      shares.set(item, { start: done / total, end: (done += end - start) / total });
    length = Math.max(length, total);
  }
  return { length, shares };
}
