import { firstIndex } from '../../base/geometry/numbers.js';
import { WHOLE, type Span } from '../../base/geometry/spans.js';
import type { Interpolator } from '../../base/interpolators.js';
import { shareOfSpan } from '../../drawing/line.js';
import type { Picture } from '../../drawing/picture.js';
import { shareOfTime, type Erasure } from '../../drawing/stroke.js';
import type { Turn } from '../../time/schedule.js';
import type { Timing } from '../../time/timing.js';

type Turns = Pick<Timing, 'schedule' | 'colouring'>;

/** A time before any leg. */
const NEVER = -3;

/** Erasing winds each shape's own turn back: first its colours, if it has any, and then its lines. */
export function withErasures({ order, patches = [] }: Picture, turns: Turns): Turns {
  const erasures = new Map(
    order?.direction?.erasures.flatMap((erasure) => erasure.shapes.map((shape) => [shape, erasure] as const)),
  );
  if (!erasures.size) return turns;
  const coloured = new Set(patches.flatMap(({ shape }, i) => (turns.colouring[i].byFill ? [] : shape)));
  const rewound = (turn: Turn, shape: number | undefined, span: Span): Turn => {
    const erasure = erasures.get(shape!);
    return erasure
      ? { ...turn, clock: turn.byFill || turn.start > erasure.start ? () => NEVER : rewinding(turn, erasure, span) }
      : turn;
  };
  return {
    schedule: turns.schedule.map((turn) => {
      const { index } = turn.outline.shape;
      return rewound(turn, index, coloured.has(index) ? { from: 0.5, to: 1 } : WHOLE);
    }),
    colouring: turns.colouring.map((turn, i) => {
      const own = rewound(turn, patches[i]?.shape, { from: 0, to: 0.5 });
      // The pen has nothing to scribble where the fill finds nothing left.
      return own !== turn && turn.byFill ? { ...own, legs: [{ ...own.legs[0], start: 1, end: 1 }] } : own;
    }),
  };
}

/** `span` is the part of the erasure in which the turn goes back, at an even pace along its route. */
function rewinding({ legs }: Turn, erasure: Erasure, span: Span): Interpolator {
  return (percentage) => {
    const left = 1 - shareOfSpan(span, shareOfTime(erasure, percentage));
    if (left === 1 || left === 0) return left ? percentage : NEVER;
    const leg = legs[firstIndex(legs.length - 1, (i) => legs[i].span.to >= left)];
    return leg.start + (leg.end - leg.start) * shareOfSpan(leg.span, left);
  };
}
