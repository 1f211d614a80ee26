import { addExtremes } from './bezier.js';
import { boxAround, corners, type Box } from './box.js';
import { transformPoints, type Matrix } from './matrix.js';

/** The verbs that draw equal their degree, which is also the number of points that they take. */
export const MOVE = 0;
export const LINE = 1;
export const QUAD = 2;
export const CUBIC = 3;
export const CLOSE = 4;

/** A path in absolute coordinates, with no arcs or shorthands. It begins with a move. */
export interface PathData {
  readonly verbs: number[];
  /** The x, y pairs of all verbs in turn. */
  readonly points: number[];
}

/** The SVG command for each verb. */
export const COMMANDS = 'MLQCZ';

/** How many numbers each verb takes from `points`. */
const ARITY = [2, 2, 4, 6, 0];

export function transformPath({ verbs, points }: PathData, matrix: Matrix): PathData {
  return { verbs, points: transformPoints(points, matrix) };
}

/** A closed path through some x, y pairs. */
export function polygonPath(points: number[]): PathData {
  const lines = Array<number>(Math.max(points.length / 2 - 1, 0)).fill(LINE);
  return { verbs: points.length ? [MOVE, ...lines, CLOSE] : [], points };
}

export function rectanglePath(box: Box): PathData {
  return polygonPath(corners(box));
}

export function formatPath({ verbs, points }: PathData): string {
  let offset = 0;
  let text = '';
  for (const verb of verbs) {
    text += COMMANDS[verb] + points.slice(offset, offset + ARITY[verb]).join(' ');
    offset += ARITY[verb];
  }
  return text;
}

/**
 * Calls `visit` for each contour that has more than a move, with its points and the offset in them at
 * which each segment ends. A closing line is spelled out, and segments that stay on one spot are left out.
 */
export function forEachContour(
  { verbs, points }: PathData,
  visit: (points: number[], joints: number[], closed: boolean) => void,
  forceClosed = false,
): void {
  let own: number[] = [];
  let joints = [0];
  let drawn = false;

  const add = (from: number[], offset: number, count: number): void => {
    const last = own.length - 2;
    let moves = false;
    for (let i = 0; i < count; i++) moves ||= from[offset + i] !== own[last + (i & 1)];
    if (!moves) return;
    for (let i = 0; i < count; i++) own.push(from[offset + i]);
    joints.push(last + count);
  };
  const finish = (closed: boolean): void => {
    if (!drawn) return;
    if (closed) add(own, 0, 2);
    visit(own, joints, closed);
    own = own.slice(0, 2);
    joints = [0];
    drawn = false;
  };

  let offset = 0;
  for (const verb of verbs) {
    if (verb === MOVE) {
      finish(forceClosed);
      own = points.slice(offset, offset + 2);
    } else {
      drawn = true;
      if (verb === CLOSE) finish(true);
      else add(points, offset, ARITY[verb]);
    }
    offset += ARITY[verb];
  }
  finish(forceClosed);
}

/** The tightest box round what the path draws: control points and stray moves do not count. */
export function pathBounds(data: PathData): Box {
  const extremes: number[] = [];
  forEachContour(data, (points, joints) => extremes.push(...corners(contourBounds(points, joints))));
  return boxAround(extremes);
}

export function contourBounds(points: readonly number[], joints: readonly number[]): Box {
  if (points.length === joints.length * 2) return boxAround(points);
  const extremes: number[] = [];
  joints.forEach((joint, i) => {
    extremes.push(points[joint], points[joint + 1]);
    if (joints[i + 1] > joint + 2) addExtremes(points.slice(joint, joints[i + 1] + 2), extremes);
  });
  return boxAround(extremes);
}
