import { clamp, firstIndex } from './numbers.js';

/** The control points of a line, quadratic or cubic, as two to four x, y pairs. */
export type Bezier = readonly number[];

/** How far a table of chords may be off, as a share of the curve's length. */
const TABLE_TOLERANCE = 1e-4;

/** One coordinate (`axis` 0 for x, 1 for y) of the point at parameter `t`. */
export function coordinateAt(curve: Bezier, axis: number, t: number): number {
  const u = 1 - t;
  const first = u * curve[axis] + t * curve[axis + 2];
  if (curve.length === 4) return first;
  const second = u * curve[axis + 2] + t * curve[axis + 4];
  if (curve.length === 6) return u * first + t * second;
  const third = u * curve[axis + 4] + t * curve[axis + 6];
  return u * u * first + 2 * u * t * second + t * t * third;
}

/** The same curve between two parameters. */
export function slice(curve: Bezier, from: number, to: number): Bezier {
  const points = curve.slice();
  const last = points.length - 2;
  // De Casteljau's construction in place: once to drop the tail, once to drop the head.
  for (let round = 2; to < 1 && round <= last; round += 2) {
    for (let i = last + 1; i >= round; i--) points[i] = points[i - 2] + (points[i] - points[i - 2]) * to;
  }
  for (let round = last; from > 0 && round > 0; round -= 2) {
    for (let i = 0; i < round; i++) points[i] += (points[i + 2] - points[i]) * (from / to);
  }
  return points;
}

/** The steps from each control point to the next: the derivative, but for a constant factor. */
export function legs(curve: Bezier): number[] {
  const result: number[] = [];
  for (let i = 2; i < curve.length; i++) result.push(curve[i] - curve[i - 2]);
  return result;
}

/** The unit direction of travel at `t`. At a cusp it is the direction of arrival. */
export function tangentAt(curve: Bezier, t: number): [x: number, y: number] {
  const steps = legs(curve);
  const negligible = Math.hypot(...steps) * 1e-12;
  // Where the curve stands still, its direction is the one just beside.
  for (const at of [t, t > 1e-5 ? t - 1e-5 : t + 1e-5]) {
    const [x, y] = steps.length === 2 ? steps : [0, 1].map((axis) => coordinateAt(steps, axis, at));
    const speed = Math.hypot(x, y);
    if (speed > negligible) return [x / speed, y / speed];
  }
  return [1, 0];
}

/** Finds the parameter that lies a share of the way along a curve of known `length`, by a table of chords. */
export function parameterFinder(curve: Bezier, length: number): (share: number) => number {
  // A step h is off by at most acceleration * h² / 8.
  const acceleration = 6 * Math.hypot(...legs(legs(curve)));
  const count = clamp(Math.ceil(Math.sqrt(acceleration / length / 8 / TABLE_TOLERANCE)), 4, 256);
  const table = [0];
  let [lastX, lastY] = curve;
  for (let i = 1; i <= count; i++) {
    const x = coordinateAt(curve, 0, i / count);
    const y = coordinateAt(curve, 1, i / count);
    table.push(table[i - 1] + Math.sqrt(((x - lastX) / length) ** 2 + ((y - lastY) / length) ** 2));
    lastX = x;
    lastY = y;
  }
  return (share) => {
    const target = table[count] * share;
    const step = firstIndex(count - 1, (i) => table[i + 1] >= target);
    return (step + ((target - table[step]) / (table[step + 1] - table[step]) || 0)) / count;
  };
}

/** Adds to `points` each x, y pair at which the curve turns back along an axis. */
export function addExtremes(curve: Bezier, points: number[]): void {
  const steps = legs(curve);
  for (let axis = 0; axis < 2; axis++) {
    const c = steps[axis];
    const middle = steps[axis + 2];
    const cubic = steps.length === 6;
    const a = cubic ? c - 2 * middle + steps[axis + 4] : 0;
    const b = (middle - c) * (cubic ? 2 : 1);
    // This form of the quadratic formula stays exact as `a` nears zero.
    const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
    for (const t of [q / a, c / q]) {
      if (t > 0 && t < 1) points.push(coordinateAt(curve, 0, t), coordinateAt(curve, 1, t));
    }
  }
}
