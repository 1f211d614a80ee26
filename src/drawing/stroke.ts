import type { Box } from '../base/geometry/box.js';
import { clamp, firstIndex } from '../base/geometry/numbers.js';
import type { Span } from '../base/geometry/spans.js';
import type { ScriptStep } from './plan/script.js';

/** One movement of the pen, from touching the paper to leaving it. Each leg begins when and where the last one ends. */
export type Stroke = readonly Leg[];

/** The part of a stroke that lies on one shape. A shape's legs follow each other along its whole route. */
export interface Leg {
  /** The shape's index, and the part of its route. */
  readonly shape: number;
  readonly span: Span;
  /** As percentages of the run. */
  readonly start: number;
  readonly end: number;
  /** The share of the span that is drawn at even steps of its time, from 0 to 1. Without it the speed is constant. */
  readonly pace?: readonly number[];
}

/** The share of the time from `start` to `end` that has passed. At the end of the run, all has. */
export function shareOfTime({ start, end }: Pick<Leg, 'start' | 'end'>, percentage: number): number {
  return percentage >= 1 ? 1 : percentage <= start ? 0 : clamp((percentage - start) / (end - start));
}

/** How much of a shape's route its legs have drawn. */
export function drawnBy(legs: readonly Leg[], percentage: number): number {
  const leg = legs[legAt(legs, percentage)];
  const { span, pace } = leg;
  const time = shareOfTime(leg, percentage);
  return time >= 1 ? span.to : span.from + (span.to - span.from) * (pace ? readOff(pace, time) : time);
}

/** The value of a function between 0 and 1, from its values at even steps. */
export function readOff(values: readonly number[], share: number): number {
  const place = share * (values.length - 1);
  const i = Math.min(Math.floor(place), values.length - 2);
  return values[i] + (values[i + 1] - values[i]) * (place - i);
}

/** A person's order. The routes of its picture run in that order, so each leg is one contour. */
export interface Order {
  readonly strokes: readonly Stroke[];
  readonly steps: readonly StepData[];
  /** In milliseconds, at a `speed` of 1. */
  readonly duration: number;
  readonly direction?: Directed;
}

/** What a plan adds to an order. */
export interface Directed {
  /** For each step, the plan's own, unless it is of the rest. */
  readonly steps: readonly (ScriptStep | null)[];
  /** See `Script`. Their legs end before the run begins. */
  readonly given: readonly number[];
  readonly erasures: readonly Erasure[];
  /** If the plan states any time: the percentages that must keep theirs. */
  readonly pins: readonly number[];
}

export interface Erasure {
  readonly shapes: readonly number[];
  readonly start: number;
  readonly end: number;
}

/** Steps follow each other from 0 to 1. Only a plan leaves gaps. */
export interface StepData {
  readonly start: number;
  readonly end: number;
  /** Their indices. */
  readonly shapes: readonly number[];
  readonly bounds: Box;
  readonly label: string | null;
}

/** The last leg that has begun, or else the first. */
export function legAt(legs: readonly Leg[], percentage: number): number {
  return percentage >= 1 ? legs.length - 1 : firstIndex(legs.length - 1, (i) => legs[i + 1].start >= percentage);
}
