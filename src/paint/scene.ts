import type { Size } from '../base/geometry/box.js';
import { transformPoints } from '../base/geometry/matrix.js';
import { poseOnTrack } from '../base/geometry/track.js';
import type { Shape } from '../drawing/drawing.js';
import { isDrawn, routeTrack, viewMatrix, type Picture } from '../drawing/picture.js';
import { legAt } from '../drawing/stroke.js';
import type { Progress } from '../time/run-spec.js';
import { shareAt, spansAt, type Schedule, type Turn } from '../time/schedule.js';
import type { SafeEdge } from './fill-edges.js';
import type { Look } from './look.js';
import type { Frame } from './painter.js';

/** All that decides an element's frames, apart from its size and its progress. */
export interface Scene {
  readonly picture: Picture;
  readonly look: Look;
  readonly schedule: Schedule;
  readonly trimStart: number;
  readonly fillPercentage: number;
  /** Without one, the artwork fades. */
  readonly edge?: SafeEdge;
}

/** Where the pen is: in CSS pixels from the element's border box, heading at `angle` radians. */
export interface Tip {
  readonly x: number;
  readonly y: number;
  readonly angle: number;
  readonly shape: Shape;
}

/** The share of the run over which a backdrop fades in. */
export const BACKDROP_FADE = 0.1;

export function frameOf(scene: Scene, { percentage, fill, time, tail = 0, lap }: Progress): Frame {
  const { picture, schedule, trimStart, fillPercentage, edge } = scene;
  return {
    spans: spansAt(schedule, picture.outlines.length, percentage, Math.max(trimStart, tail)),
    lap: lap && spansAt(schedule, picture.outlines.length, lap.to, Math.max(trimStart, lap.from)),
    backdrop: Math.min(percentage / BACKDROP_FADE, 1),
    level: Math.min(fill, fillPercentage),
    replacing: fillPercentage >= 1,
    edge,
    time,
  };
}

/** The tip of the last shape that is still being drawn, from the corner of a content box of `size`. */
export function tipOf({ picture, schedule }: Scene, percentage: number, size: Size): Tip | null {
  // A pen that has just finished one leg and not yet begun the next is still on the paper.
  const isUnderWay = ({ start, end, legs, outline }: Turn): boolean =>
    start < percentage && percentage <= end && percentage <= legs[legAt(legs, percentage)].end && isDrawn(outline);
  const turn = percentage < 1 && schedule.findLast(isUnderWay);
  return turn ? tipAt(picture, turn, shareAt(turn, percentage), size) : null;
}

/** Where the pen is when it has drawn a share of a shape. */
export function tipAt(picture: Picture, { outline, reverse }: Turn, share: number, size: Size): Tip {
  // At the very end of a contour, a rounding error would find the start of the next.
  const pose = poseOnTrack(routeTrack(outline), reverse ? 1 - share : share * (1 - 1e-12));
  const view = viewMatrix(picture, size);
  const [x, y] = transformPoints([pose.x, pose.y], view);
  const sign = reverse ? -1 : 1;
  return { x, y, angle: Math.atan2(sign * pose.dy * view.d + 0, sign * pose.dx * view.a), shape: outline.shape };
}
