import { clamp } from '../../base/geometry/numbers.js';

/** In pixels. */
const TOLERANCE = 0.4;

/** A ring of x, y pairs with only the points that it needs, by the method of Douglas and Peucker. */
export function simplified(ring: readonly number[]): number[] {
  const last = ring.length / 2 - 1;
  if (last < 8) return [...ring];
  const kept = new Set([0, last >> 1, last]);
  const pending = [
    [0, last >> 1],
    [last >> 1, last],
  ];
  for (const [from, to] of pending) {
    const [x, y] = [ring[2 * from], ring[2 * from + 1]];
    const [dx, dy] = [ring[2 * to] - x, ring[2 * to + 1] - y];
    let [furthest, most] = [0, TOLERANCE];
    for (let i = from + 1; i < to; i++) {
      const along = clamp(((ring[2 * i] - x) * dx + (ring[2 * i + 1] - y) * dy) / (dx * dx + dy * dy) || 0);
      const gap = Math.hypot(x + along * dx - ring[2 * i], y + along * dy - ring[2 * i + 1]);
      if (gap > most) [furthest, most] = [i, gap];
    }
    if (!furthest) continue;
    kept.add(furthest);
    pending.push([from, furthest], [furthest, to]);
  }
  return ring.filter((_, i) => kept.has(i >> 1));
}
