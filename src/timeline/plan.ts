import { clamp } from '../geometry/numbers.js';
import { WHOLE, type Span } from '../geometry/spans.js';
import type { Interpolator } from './interpolators.js';

export const DIRECTIONS = ['normal', 'reverse', 'alternate'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** How a run is to go. Times are in milliseconds. */
export interface Plan {
  readonly delay: number;
  readonly duration: number;
  readonly fillDuration: number;
  readonly easing: Interpolator;
  readonly iterations: number;
  readonly iterationDelay: number;
  readonly direction: Direction;
  /** The percentages between which it runs, if not 0 and 1. `duration` is the time for just that way. */
  readonly range?: Span;
  readonly onStart?: () => void;
  readonly onEnd?: () => void;
}

/** How far the picture has come. */
export interface Progress {
  readonly percentage: number;
  /** How far the fill has come, before `fill-percentage` caps it. */
  readonly fill: number;
  /** Milliseconds that move the edge of a rising fill. */
  readonly time: number;
}

export const BLANK: Progress = { percentage: 0, fill: 0, time: 0 };

/** The picture as it stands still at a percentage: filled at 1, and not before. */
export function restingAt(percentage: number): Progress {
  return { percentage, fill: percentage >= 1 ? 1 : 0, time: 0 };
}

/** The length of one iteration, where `fillShare` of a whole fill follows the outline. */
export function spanOf(plan: Plan, fillShare: number): number {
  return plan.duration + ((plan.range?.to ?? 1) < 1 ? 0 : plan.fillDuration * fillShare);
}

export function runsBackwards({ direction }: Plan, iteration: number): boolean {
  return direction === 'alternate' ? iteration % 2 === 1 : direction === 'reverse';
}

/** The progress at `fraction` of a forward iteration. The plan's easing must be tame. */
export function progressAt(plan: Plan, span: number, fraction: number): Progress {
  const time = fraction * span;
  const { from, to } = plan.range ?? WHOLE;
  if (fraction <= 0) return { ...BLANK, percentage: from };
  if (fraction >= 1) return { ...restingAt(to), time };
  // A rounding error must not keep closed outlines from closing.
  if (time + 1e-9 < plan.duration)
    return { percentage: from + (to - from) * plan.easing(time / plan.duration), fill: 0, time };
  if (to < 1) return { percentage: to, fill: 0, time };
  return { percentage: 1, fill: plan.fillDuration ? clamp((time - plan.duration) / plan.fillDuration) : 1, time };
}

/** @throws {RangeError} unless `value` is a number from 0 to 1. */
export function requireFraction(name: string, value: number): number {
  if (typeof value === 'number' && value >= 0 && value <= 1) return value;
  throw new RangeError(`${name} must be a number from 0 to 1, not the ${typeof value} ${String(value)}`);
}
