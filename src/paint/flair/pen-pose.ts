import type { Size } from '../../base/geometry/box.js';
import { clamp, firstIndex } from '../../base/geometry/numbers.js';
import { sortedBy } from '../../base/lists.js';
import { weakMemo } from '../../base/memo.js';
import { isDrawn } from '../../drawing/picture.js';
import type { Progress } from '../../time/run-spec.js';
import type { Schedule } from '../../time/schedule.js';
import { tipAt, tipOf, type Scene, type Tip } from '../scene.js';

/** Where a pen is, on the paper or above it. `lift` is from 0 to 1. */
export interface PenPose extends Omit<Tip, 'shape'> {
  readonly lift: number;
}

/** A hop of this share of the box takes the pen to its full height. */
const FULL_LIFT = 0.1;

/** The legs in order, on a clock that runs on through the fill. */
const movesOf = weakMemo((colouring: Schedule) =>
  weakMemo((schedule: Schedule) => {
    const moves = [...schedule, ...colouring]
      .filter(({ outline }) => isDrawn(outline))
      .flatMap((turn) => {
        const lap = turn.byFill ? 1 : 0;
        return turn.legs.map((leg) => ({ turn, leg: { ...leg, start: leg.start + lap, end: leg.end + lap } }));
      });
    return sortedBy(moves, ({ leg }) => leg.start);
  }),
);

/** The tip while there is one. Between two strokes the pen travels from the one to the other. */
export function penPoseOf(scene: Scene, progress: Progress, size: Size): PenPose | null {
  const tip = tipOf(scene, progress, size);
  if (tip) return { ...tip, lift: 0 };
  const now = progress.percentage + progress.fill;
  const moves = movesOf(scene.colouring)(scene.schedule);
  const next = firstIndex(moves.length, (i) => moves[i].leg.start >= now);
  if (!next || next === moves.length) return null;
  const [before, after] = [moves[next - 1], moves[next]];
  const from = tipAt(scene.picture, before.turn, before.leg.span.to, size);
  const to = tipAt(scene.picture, after.turn, after.leg.span.from + 1e-9, size);
  const time = clamp((now - before.leg.end) / (after.leg.start - before.leg.end) || 0);
  const way = time * time * (3 - 2 * time);
  const turn = Math.atan2(Math.sin(to.angle - from.angle), Math.cos(to.angle - from.angle));
  const hop = Math.hypot(to.x - from.x, to.y - from.y) / Math.max(size.width, size.height);
  return {
    x: from.x + (to.x - from.x) * way,
    y: from.y + (to.y - from.y) * way,
    angle: from.angle + turn * way,
    lift: Math.sin(Math.PI * time) * Math.min(Math.sqrt(hop / FULL_LIFT), 1),
  };
}
