import { firstIndex } from '../../base/geometry/numbers.js';
import type { Span } from '../../base/geometry/spans.js';
import { MIN_SAMPLES, Samples } from './samples.js';

/** Neighbouring samples, from `first` up to `end`. On a closed contour `end` may lie past the last. */
export interface Streak {
  readonly first: number;
  readonly end: number;
}

/** What counts as noise, in samples. */
export interface Tolerance {
  /** A gap shorter than this is closed. */
  readonly gap: number;
  /** A streak shorter than this is dropped. */
  readonly crumb: number;
}

/** Turns a verdict for each sample into clean streaks. On a `closed` contour the last sample neighbours the first. */
export function cleanStreaks(seen: readonly boolean[], closed: boolean, { gap, crumb }: Tolerance): Streak[] {
  const count = seen.length;
  // So short a contour is a speck, which is there or is not.
  if (count <= MIN_SAMPLES) return seen.filter(Boolean).length >= count / 3 ? [{ first: 0, end: count }] : [];

  const streaks: { first: number; end: number }[] = [];
  seen.forEach((visible, i) => {
    if (!visible) return;
    const last = streaks.at(-1);
    if (last && i - last.end < gap) last.end = i + 1;
    else streaks.push({ first: i, end: i + 1 });
  });
  if (!streaks.length) return streaks;

  const [head, tail] = [streaks[0], streaks[streaks.length - 1]];
  if (!closed) {
    if (head.first < gap / 2) head.first = 0;
    if (count - tail.end < gap / 2) tail.end = count;
  } else if (head.first + count - tail.end < gap) {
    if (head === tail) return [{ first: 0, end: count }];
    streaks.pop();
    streaks[0] = { first: tail.first, end: head.end + count };
  }
  return streaks.filter(({ first, end }) => end - first >= crumb);
}

/** The distance along the contour at which a sample's stretch begins. A corner that is near enough takes its place. */
export function distanceAt({ contour, count, spacing }: Samples, index: number): number {
  if (index === 0 || index === count) return index && contour.length;
  const lap = index > count ? contour.length : 0;
  const distance = index * spacing - lap;
  const { distances } = contour;
  const next = firstIndex(distances.length - 1, (i) => distances[i] >= distance);
  const [before, after] = [distances[Math.max(next - 1, 0)], distances[next]];
  const joint = distance - before < after - distance ? before : after;
  return lap + (Math.abs(joint - distance) < 1.2 * spacing ? joint : distance);
}

/** As distances along the contour. */
export function endsOf(samples: Samples, { first, end }: Streak): Span {
  return { from: distanceAt(samples, first), to: distanceAt(samples, end) };
}
