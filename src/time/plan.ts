import { clamp } from '../base/geometry/numbers.js';
import { WHOLE, type Span } from '../base/geometry/spans.js';
import type { Interpolator } from '../base/interpolators.js';
import { createTamer } from './easing.js';

export const DIRECTIONS = ['normal', 'reverse', 'alternate'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** How a run is to go. Times are in milliseconds. */
export interface Plan {
  readonly delay: number;
  readonly duration: number;
  readonly fillDuration: number;
  readonly easing: Interpolator;
  readonly fillEasing: Interpolator;
  readonly iterations: number;
  readonly iterationDelay: number;
  readonly direction: Direction;
  /** The percentages between which it runs, if not 0 and 1. `duration` is the time for just that way. */
  readonly range?: Span;
  /** The fraction of its first iteration at which it begins, if not 0. */
  readonly startAt?: number;
  /** How far behind the pen the line is erased. */
  readonly trail?: number;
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
  /** In a run with a trail: the percentage up to which the line has been erased. */
  readonly tail?: number;
  /** The percentages between which the line of the iteration before still shows. */
  readonly lap?: Span;
}

export const BLANK: Progress = { percentage: 0, fill: 0, time: 0 };

/** The picture as it stands still at a percentage: filled at 1, and not before. */
export function restingAt(percentage: number): Progress {
  return { percentage, fill: percentage >= 1 ? 1 : 0, time: 0 };
}

/** The length of one iteration, where `fillShare` of a whole fill follows the outline. */
export function spanOf(plan: Plan, fillShare: number): number {
  if (plan.trail !== undefined) return plan.duration * (joinsUp(plan) ? 1 : 1 + plan.trail);
  return plan.duration + ((plan.range?.to ?? 1) < 1 ? 0 : plan.fillDuration * fillShare);
}

/** Whether each iteration begins while the tail of the one before is still leaving. */
export function joinsUp({ trail, iterations, iterationDelay, direction }: Plan): boolean {
  return trail !== undefined && trail < 1 && iterations > 1 && !iterationDelay && direction !== 'alternate';
}

/** The progress at `fraction` of an iteration that joins up. One past the last has no pen, and only its lap. */
export function joinedProgressAt(plan: Plan, iteration: number, fraction: number): Progress {
  const trail = plan.trail!;
  const drawing = iteration < Math.ceil(plan.iterations);
  const head = drawing ? plan.easing(fraction) : fraction;
  const own = drawing ? { from: Math.max(head - trail, 0), to: head } : { from: 1, to: 1 };
  const lap = iteration > 0 && head < trail - 1e-9 ? { from: 1 + head - trail, to: 1 } : undefined;
  const turned = (span: Span): Span => (plan.direction === 'reverse' ? { from: 1 - span.to, to: 1 - span.from } : span);
  return { percentage: turned(own).to, tail: turned(own).from, lap: lap && turned(lap), fill: 0, time: 0 };
}

export function runsBackwards({ direction }: Plan, iteration: number): boolean {
  return direction === 'alternate' ? iteration % 2 === 1 : direction === 'reverse';
}

/** The progress at `fraction` of a forward iteration. The plan's easings must be tame. */
export function progressAt(plan: Plan, span: number, fraction: number): Progress {
  const time = fraction * span;
  if (plan.trail !== undefined) {
    const place =
      fraction >= 1
        ? 1 + plan.trail
        : time < plan.duration
          ? plan.easing(time / plan.duration)
          : time / plan.duration || 0;
    return { percentage: Math.min(place, 1), tail: fraction >= 1 ? 1 : clamp(place - plan.trail), fill: 0, time };
  }
  const { from, to } = plan.range ?? WHOLE;
  if (fraction <= 0) return { ...BLANK, percentage: from };
  if (fraction >= 1) return { ...restingAt(to), time };
  // A rounding error must not keep closed outlines from closing.
  if (time + 1e-9 < plan.duration)
    return { percentage: from + (to - from) * plan.easing(time / plan.duration), fill: 0, time };
  if (to < 1) return { percentage: to, fill: 0, time };
  return {
    percentage: 1,
    fill: plan.fillDuration ? plan.fillEasing(clamp((time - plan.duration) / plan.fillDuration)) : 1,
    time,
  };
}

/** The plan with easings that stay from 0 to 1, whatever a user's function does. */
export function tamed(plan: Plan): Plan {
  return {
    ...plan,
    easing: createTamer().bind(null, plan.easing),
    fillEasing: createTamer().bind(null, plan.fillEasing),
  };
}

/** A single run from where the picture is to a percentage, at the plan's pace. `fillShare` is as for `spanOf`. */
export function planTo(plan: Plan, { percentage, fill }: Progress, target: number, fillShare: number): Plan {
  const backwards = target < percentage;
  const range = backwards ? { from: target, to: percentage } : { from: percentage, to: target };
  const duration = plan.duration * (range.to - range.from);
  const way: Plan = {
    ...plan,
    range,
    duration,
    delay: 0,
    iterations: 1,
    trail: undefined,
    direction: backwards ? 'reverse' : 'normal',
  };
  if (percentage < 1) return way;
  const done = duration + plan.fillDuration * Math.min(fill, fillShare);
  const share = spanOf(way, fillShare) ? done / spanOf(way, fillShare) : 1;
  // An easing would not pass through the level that a fill has stopped at.
  const fillEasing = fill > 0 && fill < 1 ? (time: number): number => time : plan.fillEasing;
  return { ...way, fillEasing, startAt: backwards ? 1 - share : share };
}

/** @throws {RangeError} unless `value` is a number from 0 to 1. */
export function requireFraction(name: string, value: number): number {
  if (typeof value === 'number' && value >= 0 && value <= 1) return value;
  throw new RangeError(`${name} must be a number from 0 to 1, not the ${typeof value} ${String(value)}`);
}
