import { cutContour, poseAt, type Contour, type PathSink, type Pose } from './contour.js';
import type { Matrix } from './matrix.js';
import { measureContours } from './measure.js';
import { clamp } from './numbers.js';
import { parseWholePath } from './parse-path.js';
import { Path } from './path.js';

/** An array or typed array with room for x and y. */
interface Pair {
  readonly length: number;
  [index: number]: number;
}

/** The part of `Path2D` and of a canvas context that `getSegment` needs, spelled out for programs with no DOM types. */
interface CanvasLike {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  quadraticCurveTo(x1: number, y1: number, x: number, y: number): void;
  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
}

/**
 * Measures a path one contour at a time, with the signatures of Android's class. Lengths and positions
 * are within 0.05% of the contour's length. With no contour, the length is 0 and all else answers `false`.
 */
export class PathMeasure {
  static readonly POSITION_MATRIX_FLAG = 1;
  static readonly TANGENT_MATRIX_FLAG = 2;

  /** The contours still to come, with the current one last. */
  #remaining: Contour[] = [];

  constructor(path?: Path | string | null, forceClosed = false) {
    this.setPath(path, forceClosed);
  }

  /** Takes a snapshot of `path` and selects its first contour that has a length. */
  setPath(path?: Path | string | null, forceClosed = false): void {
    const data = typeof path === 'string' ? parseWholePath(path) : path?.data;
    const contours = data?.points.every(Number.isFinite) ? measureContours(data, forceClosed) : [];
    this.#remaining = contours.filter(({ length }) => length > 0 && length < Infinity).reverse();
  }

  /** The length of the current contour, its closing line included. */
  getLength(): number {
    return this.#remaining.at(-1)?.length ?? 0;
  }

  isClosed(): boolean {
    return this.#remaining.at(-1)?.closed ?? false;
  }

  /** Moves on, and tells whether there is another contour. The first call selects the second. */
  nextContour(): boolean {
    this.#remaining.pop();
    return this.#remaining.length > 0;
  }

  /** Writes the position and the unit tangent at `distance`, which is clamped to the contour. */
  getPosTan(distance: number, pos: Pair | null, tan: Pair | null): boolean {
    if ((pos && pos.length < 2) || (tan && tan.length < 2)) {
      throw new RangeError('pos and tan each need room for two numbers');
    }
    const pose = this.#poseAt(distance);
    if (pose && pos) [pos[0], pos[1]] = [pose.x, pose.y];
    if (pose && tan) [tan[0], tan[1]] = [pose.dx, pose.dy];
    return !!pose;
  }

  /** Overwrites `matrix` with the move to `distance`, the turn to its tangent, or both, as `flags` asks. */
  getMatrix(distance: number, matrix: Matrix, flags: number): boolean {
    const pose = this.#poseAt(distance);
    if (!pose) return false;
    const [e, f] = flags & PathMeasure.POSITION_MATRIX_FLAG ? [pose.x, pose.y] : [0, 0];
    const [a, b] = flags & PathMeasure.TANGENT_MATRIX_FLAG ? [pose.dx, pose.dy] : [1, 0];
    Object.assign(matrix, { a, b, c: b === 0 ? 0 : -b, d: a, e, f });
    return true;
  }

  /** Appends the part between two distances to `dst`, never closed. Answers `false` if that part is empty. */
  getSegment(start: number, stop: number, dst: Path | CanvasLike, startWithMoveTo: boolean): boolean {
    const contour = this.#remaining.at(-1);
    const from = Math.max(start, 0);
    const to = Math.min(stop, this.getLength());
    if (!contour || !(from < to)) return false;
    cutContour(contour, from, to, 'quadTo' in dst ? sinkInto(dst) : dst, startWithMoveTo);
    return true;
  }

  #poseAt(distance: number): Pose | undefined {
    const contour = this.#remaining.at(-1);
    return contour && !Number.isNaN(distance) ? poseAt(contour, clamp(distance, 0, contour.length)) : undefined;
  }
}

/** @internal */
export function sinkInto(path: Path): PathSink {
  return {
    moveTo: path.moveTo.bind(path),
    lineTo: path.lineTo.bind(path),
    quadraticCurveTo: path.quadTo.bind(path),
    bezierCurveTo: path.cubicTo.bind(path),
  };
}
