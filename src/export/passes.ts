import { firstIndex } from '../base/geometry/numbers.js';
import { sameSpan, WHOLE, type Span } from '../base/geometry/spans.js';
import { joinContours } from '../base/geometry/track.js';
import { goesByAmount, inPasses, shareOfSpan, type Line, type Pass } from '../drawing/line.js';
import type { Leg } from '../drawing/stroke.js';
import { linesOf } from '../paint/lines.js';
import type { Scene } from '../paint/scene.js';
import type { Turn } from '../time/schedule.js';

/**
 * When one line is drawn, or fades. It follows a single leg, or a part of one. A turn keeps its `clock`, by which its
 * legs are timed, so read it through `shareAt`.
 */
export type TimedLine = Line & { readonly turn: Turn; readonly leaving?: Turn };

/**
 * The scene's lines, from the bottom up. See `linesOf` for `scale`. Unless it is `exact`, a fade goes at one speed
 * whatever the pen's, and so needs fewer keyframes.
 */
export function passesOf(
  { picture, look, schedule, colouring }: Scene,
  scale?: number,
  exact = false,
): Pass<TimedLine>[] {
  const turns = new Map([...schedule, ...colouring].map((turn) => [turn.outline.shape.index, turn]));
  const timed = (turn: Turn, part: Span, paced?: boolean): Turn =>
    exact ? { ...turn, part } : during(turn, part, paced);
  const lines = linesOf(picture, look, scale).flatMap((line): TimedLine[] => {
    const turn = turns.get(line.outline.shape.index);
    if (!turn) return [];
    const { leaves } = line;
    const cover = leaves && turns.get(leaves.shape);
    const leaving = cover && timed(cover, leaves.span);
    const part = turn.reverse && !goesByAmount(line) ? { from: 1 - line.span.to, to: 1 - line.span.from } : line.span;
    if (line.kind === 'wash' || turn.legs.length < 2 || turn.reverse)
      return [{ ...line, leaving, turn: timed(turn, part, line.kind !== 'wash') }];
    return byLeg(line, turn).map((each) => ({ ...each, leaving }));
  });
  return inPasses(lines, (line) => line);
}

/** The turn in which a part of a shape's way is drawn. Over several legs it is taken to go at one speed. */
function during(turn: Turn, part: Span, paced = false): Turn {
  const { legs } = turn;
  if (legs.length < 2 && (paced || !legs[0]?.pace)) return sameSpan(part, WHOLE) ? turn : { ...turn, part };
  const [start, end] = [part.from, part.to].map((share) =>
    percentageAt(legs, share, share === part.from && share < part.to),
  );
  return { ...turn, start, end, legs: [{ ...legs[0], span: WHOLE, start, end, pace: undefined }], part: undefined };
}

/** When the pen reaches a share of its route. If it rests there, `leaving` says when it goes on. */
function percentageAt(legs: readonly Leg[], share: number, leaving: boolean): number {
  const leg = legs.find(({ span }) => (leaving ? span.to > share : span.to >= share)) ?? legs[legs.length - 1];
  const { span, start, end, pace = [0, 1] } = leg;
  const along = shareOfSpan(span, share);
  const next = Math.max(
    firstIndex(pace.length - 1, (i) => pace[i] >= along),
    1,
  );
  const step = next - 1 + ((along - pace[next - 1]) / (pace[next] - pace[next - 1]) || 0);
  return start + ((end - start) * step) / (pace.length - 1);
}

/** A line as one for each of its contours. Each of those lies on one leg. */
function byLeg(line: Line, turn: Turn): TimedLine[] {
  const { track, span } = line;
  return track.contours.map((contour) => {
    const [from, to] = [contour.offset, contour.offset + contour.length].map(
      (distance) => span.from + ((span.to - span.from) * distance) / track.length,
    );
    const leg = turn.legs[firstIndex(turn.legs.length - 1, (i) => turn.legs[i].span.to > (from + to) / 2)];
    const part = { from: shareOfSpan(leg.span, from), to: shareOfSpan(leg.span, to) };
    const own = { ...turn, start: leg.start, end: leg.end, legs: [{ ...leg, span: WHOLE }] };
    return { ...line, track: joinContours([contour]), turn: part.to - part.from > 1 - 1e-6 ? own : { ...own, part } };
  });
}
