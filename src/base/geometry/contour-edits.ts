import { slice } from './bezier.js';
import { union } from './box.js';
import { arrivingSegment, contourOf, parameterIn, segment, type Contour } from './contour.js';
import { transformPoints, type Matrix } from './matrix.js';
import { firstIndex } from './numbers.js';
import { contourBounds } from './path-data.js';
import { paintedLength } from './quadrature.js';

/**
 * The part between two distances as a contour of its own, on the original curves. On a closed contour `to` may lie
 * past the end, and the part then runs on through the start.
 */
export function sliceContour(contour: Contour, from: number, to: number): Contour {
  const { length } = contour;
  if (from <= 0 && to >= length) return contour;
  const points: number[] = [];
  const joints = [0];
  const distances = [0];
  const add = (start: number, end: number, before: number): void => {
    const marks = contour.distances;
    const last = arrivingSegment(contour, end);
    for (let i = firstIndex(last, (k) => marks[k + 1] > start); i <= last; i++) {
      const piece = slice(segment(contour, i), parameterIn(contour, i, start), parameterIn(contour, i, end));
      points.push(...piece.slice(points.length ? 2 : 0));
      joints.push(points.length - 2);
      distances.push(before + Math.min(marks[i + 1], end) - start);
    }
  };
  add(from, Math.min(to, length), 0);
  if (to > length) add(0, to - length, length - from);
  const bounds = contourBounds(points, joints);
  return { points, joints, distances, length: distances.at(-1)!, offset: 0, closed: false, bounds };
}

export function reverseContour(contour: Contour): Contour {
  const { points, joints, distances, length } = contour;
  const last = points.length - 2;
  return {
    ...contour,
    points: points.map((_, i) => points[last - i + 2 * (i % 2)]),
    joints: joints.map((joint) => last - joint).reverse(),
    distances: distances.map((distance) => length - distance).reverse(),
  };
}

/** One contour along all the parts, with a straight line from the end of each to the start of the next. */
export function linkContours(parts: readonly Contour[]): { whole: Contour; starts: number[] } {
  const points: number[] = [];
  const joints: number[] = [];
  const distances: number[] = [];
  const starts = parts.map((part) => {
    const gap = points.length ? Math.hypot(part.points[0] - points.at(-2)!, part.points[1] - points.at(-1)!) : 0;
    const start = (distances.at(-1) ?? 0) + gap;
    const shared = points.length > 0 && start === distances.at(-1) ? 1 : 0;
    const base = points.length - 2 * shared;
    for (const value of part.points.slice(2 * shared)) points.push(value);
    for (let i = shared; i < part.joints.length; i++) {
      joints.push(base + part.joints[i]);
      distances.push(start + part.distances[i]);
    }
    return start;
  });
  const bounds = union(parts.map((part) => part.bounds));
  return { whole: { points, joints, distances, length: distances.at(-1)!, offset: 0, closed: false, bounds }, starts };
}

/** The contour with the straight line that a fill closes it by. */
export function closeContour(contour: Contour): Contour {
  if (contour.closed) return contour;
  const { points, joints, distances, length } = contour;
  const gap = Math.hypot(points[0] - points.at(-2)!, points[1] - points.at(-1)!);
  if (length + gap === length) return { ...contour, closed: true };
  return {
    ...contour,
    points: [...points, points[0], points[1]],
    joints: [...joints, points.length],
    distances: [...distances, length + gap],
    length: length + gap,
    closed: true,
  };
}

/** The length, after `matrix`, of the part of a contour between two distances. */
export function lengthUnder(matrix: Matrix, contour: Contour, from: number, to: number): number {
  const { points, joints } = sliceContour(contour, from, to);
  return contourOf(transformPoints(points, matrix), [...joints], false, 0, paintedLength).length;
}
