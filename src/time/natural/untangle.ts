import { gapBetween, type Point } from './points.js';

/** One stop of a tour, with where the pen comes down and where it lifts. */
export interface Visit<Item> {
  readonly item: Item;
  readonly from: Point;
  readonly to: Point;
}

/** A change reaches over no more visits than this, and the rounds are few, so that time grows as their number does. */
const REACH = 48;
const MOST_ROUNDS = 4;
/** In pixels of travel. A smaller saving is not worth another order. */
const LEAST_SAVING = 2;

/**
 * Going always to the nearest leaves some behind, and the pen must cross the page again for them. This shortens the way
 * from `pen` through a tour: it takes a later visit in passing, or turns a run of them round (Or-opt and 2-opt).
 */
export function untangle<Item>(tour: readonly Visit<Item>[], pen: Point): Item[] {
  const visits = [...tour];
  for (let round = 0, shortened = true; shortened && round < MOST_ROUNDS; round++) {
    shortened = false;
    for (let first = 0; first < visits.length; first++) {
      const run = betterRun(visits, first, visits[first - 1]?.to ?? pen);
      run?.forEach((visit, i) => (visits[first + i] = visit));
      shortened ||= !!run;
    }
  }
  return visits.map(({ item }) => item);
}

/** Some of the visits from `first` on, in the order that saves most for a pen that comes from `before`. */
function betterRun<Item>(visits: readonly Visit<Item>[], first: number, before: Point): Visit<Item>[] | undefined {
  const { from: start } = visits[first];
  const arrival = gapBetween(before, start);
  let best: { last: number; turns: boolean } | undefined;
  let most = LEAST_SAVING;
  for (let last = first + 1; last < Math.min(first + REACH, visits.length); last++) {
    const { from, to } = visits[last];
    const [previous, next] = [visits[last - 1].to, visits[last + 1]?.from];
    const now = arrival + gapOnwards(to, next);
    const byTurning = now - gapBetween(before, to) - gapOnwards(start, next);
    const byFetching =
      now + gapBetween(previous, from) - gapBetween(before, from) - gapBetween(to, start) - gapOnwards(previous, next);
    if (Math.max(byTurning, byFetching) <= most) continue;
    most = Math.max(byTurning, byFetching);
    best = { last, turns: byTurning > byFetching };
  }
  if (!best) return undefined;
  const run = visits.slice(first, best.last + 1);
  if (best.turns) return run.reverse().map(({ item, from, to }) => ({ item, from: to, to: from }));
  return [run.at(-1)!, ...run.slice(0, -1)];
}

/** After the last visit the pen has nowhere to go. */
function gapOnwards(from: Point, next: Point | undefined): number {
  return next ? gapBetween(from, next) : 0;
}
