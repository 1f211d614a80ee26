import { coordinateAt, parameterFinder, slice, tangentAt, type Bezier } from './bezier.js';
import type { Box } from './box.js';
import { clamp, firstIndex } from './numbers.js';
import { contourBounds } from './path-data.js';

/** One measured, unbroken line. With no segments it is a dot, which only a cap can show. */
export interface Contour {
  /** The x, y pairs of all segments; neighbours share their common point. */
  readonly points: readonly number[];
  /** Segment `i` runs from offset `joints[i]` in `points` to `joints[i + 1]`. */
  readonly joints: readonly number[];
  /** The distance from the start to each joint. */
  readonly distances: readonly number[];
  readonly length: number;
  /** The total length of the path's earlier contours. */
  readonly offset: number;
  readonly closed: boolean;
  readonly bounds: Box;
}

/** Takes cut geometry. A canvas context and a `Path2D` both fit. */
export type PathSink = Pick<CanvasPath, 'moveTo' | 'lineTo' | 'quadraticCurveTo' | 'bezierCurveTo'>;

/** A position, with the unit direction of travel there. */
export interface Pose {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
}

/** Gives the length of a quadratic or cubic. */
export type CurveRuler = (curve: Bezier) => number;

export function contourOf(
  points: number[],
  joints: number[],
  closed: boolean,
  offset: number,
  ruler: CurveRuler,
): Contour {
  let length = 0;
  const lengthOf = (start: number, end: number): number =>
    end - start === 2
      ? Math.hypot(points[end] - points[start], points[end + 1] - points[start + 1])
      : ruler(points.slice(start, end + 2));
  // Not by `push`, which would leave spare room in each of what may be many thousands of lists.
  const distances = joints.map((end, i) => (length += i ? lengthOf(joints[i - 1], end) : 0));
  return { points, joints, distances, length, offset, closed, bounds: contourBounds(points, joints) };
}

/** At a corner, the incoming segment gives the direction. */
export function poseAt(contour: Contour, distance: number): Pose {
  if (!contour.length) return { x: contour.points[0], y: contour.points[1], dx: 1, dy: 0 };
  const index = arrivingSegment(contour, distance);
  const curve = segment(contour, index);
  const t = parameterIn(contour, index, distance);
  const [dx, dy] = tangentAt(curve, t);
  return { x: coordinateAt(curve, 0, t), y: coordinateAt(curve, 1, t), dx, dy };
}

/** Sends the part between two distances to `sink`. Curves stay curves. */
export function cutContour(contour: Contour, from: number, to: number, sink: PathSink, move = true): void {
  const { points, joints, distances } = contour;
  if (!contour.length) {
    sink.moveTo(points[0], points[1]);
    sink.lineTo(points[0], points[1]);
    return;
  }
  const last = arrivingSegment(contour, to);
  const first = firstIndex(last, (i) => distances[i + 1] > from);
  for (let i = first; i <= last; i++) {
    if (from <= distances[i] && to >= distances[i + 1]) {
      if (move && i === first) sink.moveTo(points[joints[i]], points[joints[i] + 1]);
      emit(points, joints[i], joints[i + 1], sink);
    } else {
      const piece = slice(segment(contour, i), parameterIn(contour, i, from), parameterIn(contour, i, to));
      if (move && i === first) sink.moveTo(piece[0], piece[1]);
      emit(piece, 0, piece.length - 2, sink);
    }
  }
}

/** A contour whose points all lie on one line has nothing to fill. */
export function hasArea({ points, bounds }: Contour): boolean {
  const negligible = (bounds.width ** 2 + bounds.height ** 2) * 1e-12;
  let [dx, dy] = [0, 0];
  for (let i = 2; i < points.length; i += 2) {
    const x = points[i] - points[0];
    const y = points[i + 1] - points[1];
    if (Math.abs(dx * y - dy * x) > negligible) return true;
    if (x * x + y * y > dx * dx + dy * dy) [dx, dy] = [x, y];
  }
  return false;
}

/** See `refineTrack`. */
export function refineContour(contour: Contour, step: number, most: number): Contour {
  const { joints: old, distances: marks } = contour;
  if (contour.points.length === 2 * old.length) return contour;
  const piecesOf = (i: number): number =>
    old[i + 1] - old[i] > 2 ? clamp(Math.round((marks[i + 1] - marks[i]) / step), 1, most) : 1;
  if (old.every((_, i) => piecesOf(i) === 1)) return contour;

  const points = contour.points.slice(0, 2);
  const joints = [0];
  const distances = [0];
  for (let i = 0; i < old.length - 1; i++) {
    const curve = segment(contour, i);
    const count = piecesOf(i);
    const length = marks[i + 1] - marks[i];
    const parameterOf = count > 1 ? parameterFinder(curve, length) : undefined;
    for (let piece = 1, from = 0; piece <= count; piece++) {
      const to = parameterOf && piece < count ? parameterOf(piece / count) : 1;
      points.push(...slice(curve, from, to).slice(2));
      joints.push(points.length - 2);
      distances.push(piece < count ? marks[i] + (length * piece) / count : marks[i + 1]);
      from = to;
    }
  }
  return { ...contour, points, joints, distances };
}

export function arrivingSegment({ distances }: Contour, distance: number): number {
  return firstIndex(distances.length - 2, (i) => distances[i + 1] >= distance);
}

export function segment({ points, joints }: Contour, index: number): Bezier {
  return points.slice(joints[index], joints[index + 1] + 2);
}

export function parameterIn(contour: Contour, index: number, distance: number): number {
  const { distances, joints } = contour;
  const length = distances[index + 1] - distances[index];
  const share = distance >= distances[index + 1] ? 1 : Math.max((distance - distances[index]) / length, 0);
  const isLine = joints[index + 1] - joints[index] === 2;
  return isLine || share === 0 || share === 1 ? share : parameterFinder(segment(contour, index), length)(share);
}

function emit(p: readonly number[], start: number, end: number, sink: PathSink): void {
  if (end - start === 2) sink.lineTo(p[end], p[end + 1]);
  else if (end - start === 4) sink.quadraticCurveTo(p[start + 2], p[start + 3], p[end], p[end + 1]);
  else sink.bezierCurveTo(p[start + 2], p[start + 3], p[start + 4], p[start + 5], p[end], p[end + 1]);
}
