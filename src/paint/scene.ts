import type { Size } from '../base/geometry/box.js';
import { transformPoints } from '../base/geometry/matrix.js';
import { clamp } from '../base/geometry/numbers.js';
import { poseOnTrack } from '../base/geometry/track.js';
import type { Shape } from '../drawing/drawing.js';
import { isDrawn, routeTrack, viewMatrix, type Picture } from '../drawing/picture.js';
import { legAt } from '../drawing/stroke.js';
import type { Progress } from '../time/run-spec.js';
import { driverOf, shareAt, spansAt, type Schedule, type Turn } from '../time/schedule.js';
import type { SafeEdge } from './fill-edges.js';
import type { Look } from './look.js';
import type { Frame } from './painter.js';

/** All that decides an element's frames, apart from its size and its progress. */
export interface Scene {
  readonly picture: Picture;
  readonly look: Look;
  readonly schedule: Schedule;
  /** The turns of the picture's patches, which count as further shapes. */
  readonly colouring: Schedule;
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

/** What patches have brought in becomes the artwork itself over this last share of their time. */
export const SETTLING = 0.02;

/** How far the artwork itself has come in. */
export function levelOf({ colouring, fillPercentage, look }: Scene, progress: Progress): number {
  const fill = Math.min(progress.fill, fillPercentage);
  if (!colouring.length) return fill;
  const done = driverOf(colouring[0], { ...progress, fill });
  return look.keepOutline ? Math.floor(done) : clamp((done - 1) / SETTLING + 1);
}

export function frameOf(scene: Scene, progress: Progress): Frame {
  const { picture, schedule, colouring, trimStart, fillPercentage, edge } = scene;
  const { percentage, time, tail = 0, lap } = progress;
  const count = picture.outlines.length + colouring.length;
  const fill = Math.min(progress.fill, fillPercentage);
  return {
    spans: spansAt(
      colouring.length ? [...schedule, ...colouring] : schedule,
      count,
      { percentage, fill },
      Math.max(trimStart, tail),
    ),
    lap: lap && spansAt(schedule, count, { percentage: lap.to, fill }, Math.max(trimStart, lap.from)),
    backdrop: Math.min(percentage / BACKDROP_FADE, 1),
    level: levelOf(scene, progress),
    replacing: fillPercentage >= 1,
    edge,
    time,
  };
}

/** The tip of the last shape that is still being drawn, from the corner of a content box of `size`. */
export function tipOf({ picture, schedule, colouring }: Scene, progress: Progress, size: Size): Tip | null {
  // A pen that has just finished one leg and not yet begun the next is still on the paper.
  const isUnderWay = (turn: Turn): boolean => {
    const [{ start, legs, outline }, now] = [turn, driverOf(turn, progress)];
    return !turn.static && start < now && now < 1 && now <= legs[legAt(legs, now)].end && isDrawn(outline);
  };
  const turn = colouring.findLast(isUnderWay) ?? schedule.findLast(isUnderWay);
  return turn ? tipAt(picture, turn, shareAt(turn, driverOf(turn, progress)), size) : null;
}

/** Where the pen is when it has drawn a share of a shape. */
export function tipAt(picture: Picture, { outline, reverse, legs }: Turn, share: number, size: Size): Tip {
  // At the very end of a leg, a rounding error would find the start of the next.
  const place = legs.length > 1 ? share * (1 - 1e-12) : share;
  const pose = poseOnTrack(routeTrack(outline), reverse ? 1 - share : place);
  const view = viewMatrix(picture, size);
  const [x, y] = transformPoints([pose.x, pose.y], view);
  const sign = reverse ? -1 : 1;
  const { index } = outline.shape;
  const shape = picture.drawing.shapes[picture.patches?.[index - picture.outlines.length]?.shape ?? index];
  return { x, y, angle: Math.atan2(sign * pose.dy * view.d + 0, sign * pose.dx * view.a), shape };
}
