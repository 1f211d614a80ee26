import { clamp } from '../base/geometry/numbers.js';
import { sameSpan, Spans, WHOLE, type Span } from '../base/geometry/spans.js';
import { guard } from '../base/guard.js';
import type { Interpolator } from '../base/interpolators.js';
import type { Shape } from '../drawing/drawing.js';
import { goesByAmount, shareOfSpan, type Line } from '../drawing/line.js';
import { isDrawn, routeTrack, type Cue, type Outline } from '../drawing/picture.js';
import { createTamer, requireEasing, type Easing } from './easing.js';

export const SEQUENCES = ['together', 'one-by-one', 'stagger'] as const;
export type Sequence = (typeof SEQUENCES)[number];

/** When one shape is drawn, in fractions of the whole. What is left out stays as the sequence has it. */
export interface ShapeTiming {
  start?: number;
  end?: number;
  /** Draws the shape from its far end. */
  reverse?: boolean;
  easing?: Easing;
  /** Shows the shape finished throughout. */
  static?: boolean;
}

/** Times each shape. `null` leaves it untraced. */
export type TimingFunction = (shape: Shape, count: number) => ShapeTiming | null | undefined;

/** The part of the run in which one shape is drawn. */
export interface Turn {
  readonly outline: Outline;
  readonly start: number;
  readonly end: number;
  readonly reverse: boolean;
  readonly easing?: Interpolator;
  /** The shape takes no time, and is whole throughout. */
  readonly static?: boolean;
  /** For the turn of one line of the shape: which part of the pen's way that is, in the direction of travel. */
  readonly part?: Span;
}

/** The turns of all shapes that are traced, in document order. */
export type Schedule = readonly Turn[];

type Wish = Cue & { readonly easing?: Interpolator };

export function createSchedule(outlines: readonly Outline[], sequence: Sequence, timing?: TimingFunction): Schedule {
  const ask = timing ? wishesOf(timing, outlines.length) : (): Wish => ({});
  const wishes = outlines.map((outline) => ({ outline, ...outline.cue, ...ask(outline.shape) }));
  const traced = wishes.filter((wish) => wish.static || !wish.ignore);
  const moving = traced.filter((wish) => !wish.static && isDrawn(wish.outline));
  const total = moving.reduce((sum, { outline }) => sum + routeTrack(outline).length, 0);
  const lastPlace = Math.max(moving.length - 1, 1);

  let travelled = 0;
  let place = 0;
  return traced.map(({ outline, reverse = false, easing, ...wish }) => {
    if (wish.static) return { outline, start: 0, end: 0, reverse: false, static: true };
    let [start, end] = [0, 1];
    if (sequence === 'one-by-one' && total) {
      start = travelled / total;
      travelled += routeTrack(outline).length;
      end = travelled / total;
    } else if (sequence === 'stagger') {
      start = Math.min(place / lastPlace, 1) / 2;
      end = start + 0.5;
      if (isDrawn(outline)) place++;
    }
    start = wish.start ?? Math.min(start, wish.end ?? 1);
    return { outline, start, end: Math.max(wish.end ?? end, start), reverse, easing };
  });
}

/** How much of a shape is drawn when the whole is at `percentage`. */
export function shareAt(turn: Turn, percentage: number): number {
  const { start, end, easing, part } = turn;
  if (turn.static) return 1;
  const share = percentage >= 1 ? 1 : percentage <= start ? 0 : clamp((percentage - start) / (end - start));
  const eased = easing ? easing(share) : share;
  return part ? shareOfSpan(part, eased) : eased;
}

/** How much of a shape has been erased again. */
export function tailOf(turn: Turn, trimStart: number): number {
  return turn.static ? 0 : shareAt(turn, trimStart);
}

/** Each line that is drawn, with a turn of its own. */
export function turnsOfLines(schedule: Schedule, lines: readonly Line[]): (Line & { readonly turn: Turn })[] {
  const turns = new Map(schedule.map((turn) => [turn.outline.shape.index, turn]));
  return lines.flatMap((line) => {
    const { outline, span } = line;
    const turn = turns.get(outline.shape.index);
    if (!turn) return [];
    const part = turn.reverse && !goesByAmount(line) ? { from: 1 - span.to, to: 1 - span.from } : span;
    return { ...line, turn: sameSpan(span, WHOLE) ? turn : { ...turn, part } };
  });
}

/** The visible part of each of `count` shapes. */
export function spansAt(schedule: Schedule, count: number, percentage: number, trimStart: number): Spans {
  const spans = new Spans(count);
  for (const turn of schedule) {
    const tail = tailOf(turn, trimStart);
    const head = shareAt(turn, percentage);
    if (tail >= head) continue;
    spans.set(turn.outline.shape.index, turn.reverse ? { from: 1 - head, to: 1 - tail } : { from: tail, to: head });
  }
  return spans;
}

export interface Crossing {
  readonly type: 'shapestart' | 'shapeend';
  readonly shape: Shape;
}

/** Each time the pen takes up or leaves a shape between two percentages, in the order of travel. */
export function crossings(schedule: Schedule, from: number, to: number): Crossing[] {
  const forwards = to > from;
  const found: (Crossing & { readonly at: number })[] = [];
  for (const {
    outline: { shape },
    start,
    end,
  } of schedule.filter((turn) => !turn.static)) {
    const started = (p: number): boolean => p > start || p >= 1;
    const ended = (p: number): boolean => started(p) && p >= end;
    if (started(from) !== started(to)) found.push({ at: start, type: forwards ? 'shapestart' : 'shapeend', shape });
    if (ended(from) !== ended(to)) found.push({ at: end, type: forwards ? 'shapeend' : 'shapestart', shape });
  }
  found.sort((a, b) => a.at - b.at);
  return forwards ? found : found.reverse();
}

/** Asks a user's timing function, and checks its answers. */
function wishesOf(timing: TimingFunction, count: number): (shape: Shape) => Wish {
  // One guard for all shapes, so that a broken easing is reported once.
  const ease = createTamer();
  const ask = (shape: Shape): Wish => {
    const answer = timing(shape, count);
    if (answer === null) return { ignore: true };
    if (answer === undefined) return {};
    const { start = 0, end = 1, easing } = answer;
    if (
      typeof answer !== 'object' ||
      ![start, end].every(Number.isFinite) ||
      start < 0 ||
      end > 1 + 1e-9 ||
      start > end
    ) {
      throw new RangeError(
        `timing must return null or {start, end} with 0 <= start <= end <= 1 (shape ${shape.index})`,
      );
    }
    const stated = {
      start: answer.start,
      end: answer.end,
      reverse: answer.reverse,
      static: answer.static,
      easing: easing && ease.bind(null, requireEasing(easing)),
    };
    return Object.fromEntries(Object.entries(stated).filter(([, value]) => value !== undefined));
  };
  return guard(ask, () => ({}));
}
