import { union, type Box, type Size } from '../../base/geometry/box.js';
import type { Contour } from '../../base/geometry/contour.js';
import { clamp, firstIndex } from '../../base/geometry/numbers.js';
import type { Span } from '../../base/geometry/spans.js';
import { forEachPiece } from '../../base/geometry/track.js';
import { isDrawn, routeTrack, type Picture } from '../../drawing/picture.js';
import type { Leg } from '../../drawing/stroke.js';
import type { Progress } from '../../time/run-spec.js';
import { shareAt, type Turn } from '../../time/schedule.js';
import type { Timing } from '../../time/timing.js';
import { tipAt, type Tip } from '../tip.js';

/** A time for which the pen stays on one contour. Times are on the pen's clock, which runs on from 1 to 2 through the fill. */
export interface Move {
  readonly turn: Turn;
  /** The contour's part of the turn. */
  readonly span: Span;
  readonly start: number;
  readonly end: number;
  /** In viewBox units. */
  readonly bounds: Box;
}

const BISECTIONS = 40;

export function penTime({ percentage, fill }: Progress): number {
  return percentage < 1 ? percentage : 1 + fill;
}

/** Where a turn's own times begin on the pen's clock. */
export function lapOf({ byFill }: Turn): number {
  return byFill ? 1 : 0;
}

/** In order. Where several shapes are drawn at once, the pen is on the last, as `tip` is. */
export function movesOf({ schedule, colouring }: Pick<Timing, 'schedule' | 'colouring'>): Move[] {
  const turns = [...schedule, ...colouring].filter((turn) => !turn.static && isDrawn(turn.outline));
  return uppermost(turns.flatMap((turn) => turn.legs.flatMap((leg) => (leg.end > 0 ? movesOfLeg(turn, leg) : []))));
}

/** The tip at a time of a move, in a content box of `size`. */
export function tipOfMove(picture: Picture, { turn, span }: Move, time: number, size: Size): Tip {
  // Two contours meet at each end of the span.
  const hair = Math.min(1e-9, (span.to - span.from) / 2);
  return tipAt(picture, turn, clamp(shareAt(turn, time - lapOf(turn)), span.from + hair, span.to - hair), size);
}

function movesOfLeg(turn: Turn, leg: Leg): Move[] {
  const track = routeTrack(turn.outline);
  const turned = (span: Span): Span => (turn.reverse ? { from: 1 - span.to, to: 1 - span.from } : span);
  const { from, to } = turned(leg.span);
  const contours: Contour[] = [];
  forEachPiece(track, from, to, (contour) => contours.push(contour));
  const lap = lapOf(turn);
  if (contours.length === 1 || !track.length || leg.pace) {
    const bounds = union(contours.map((contour) => contour.bounds));
    return [{ turn, span: leg.span, start: lap + leg.start, end: lap + leg.end, bounds }];
  }
  return contours.map(({ offset, length, bounds }) => {
    const span = turned({ from: offset / track.length, to: (offset + length) / track.length });
    const [start, end] = [span.from, span.to].map((share) => lap + timeOfShare(turn, leg, share));
    return { turn, span, start, end, bounds };
  });
}

/** The last time of a leg at which no more than `share` is drawn. */
function timeOfShare(turn: Turn, { span, start, end }: Leg, share: number): number {
  const way = (share - span.from) / (span.to - span.from);
  if (way < 1e-9 || way > 1 - 1e-9) return way < 0.5 ? start : end;
  if (!turn.easing) return start + way * (end - start);
  let [early, late] = [start, end];
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (early + late) / 2;
    if (shareAt(turn, middle) > share) late = middle;
    else early = middle;
  }
  return early;
}

/** What is left of moves when each hides those before it for as long as it lasts. */
function uppermost(moves: readonly Move[]): Move[] {
  const times = Float64Array.from(new Set(moves.flatMap(({ start, end }) => [start, end]))).sort();
  const placeOf = (time: number): number => firstIndex(times.length, (i) => times[i] >= time);
  const owners = new Array<Move | undefined>(times.length);
  // From each slice of time, a later one with none between them that is free.
  const skips = Array.from(times, (_, i) => i);
  const nextFree = (i: number): number => {
    while (skips[i] !== i) i = skips[i] = skips[skips[i]];
    return i;
  };
  for (const move of moves.toReversed()) {
    const last = placeOf(move.end);
    for (let i = nextFree(placeOf(move.start)); i < last; i = nextFree(i)) [owners[i], skips[i]] = [move, i + 1];
  }

  const left: Move[] = [];
  owners.forEach((owner, i) => {
    if (!owner) return;
    const start = owner === owners[i - 1] ? left.pop()!.start : times[i];
    left.push({ ...owner, start, end: times[i + 1] });
  });
  return left;
}
