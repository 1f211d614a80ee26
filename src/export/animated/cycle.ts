import { clamp } from '../../geometry/numbers.js';
import { createTamer, requireEasing } from '../../timeline/easing.js';
import { progressAt, runsBackwards, spanOf, type Plan, type Progress } from '../../timeline/plan.js';
import { Playhead } from '../../timeline/playhead.js';
import type { RunSettings } from '../subject.js';

/** The part of a run that a CSS animation repeats: one iteration and its pause, or two if they alternate. */
export interface Cycle {
  readonly delay: number;
  readonly length: number;
  /** How often it plays, which may be a fraction or `Infinity`. */
  readonly count: number;
  /** Rising from 0 to 1. */
  readonly offsets: readonly number[];
  /** The progress at each offset, and then the one that the run ends on. */
  readonly moments: readonly Progress[];
}

const SAMPLE_MS = 4;
const FILL_SAMPLES = 64;

/** Keyframes that lie closer than this may be taken for one. */
const LEAST_GAP = 1e-6;

/** The run that the element's settings describe, in which `fillShare` of a whole fill follows the outline. */
export function cycleOf(settings: RunSettings, fillShare: number): Cycle {
  const { delay, fillDuration, iterations, iterationDelay, direction } = settings;
  const easing = createTamer().bind(null, requireEasing(settings.easing));
  const duration = Math.max(settings.duration, 1);
  const plan: Plan = { delay, duration, fillDuration, easing, iterations, iterationDelay, direction };
  const span = spanOf(plan, fillShare);
  const period = span + iterationDelay;
  const turns = direction === 'alternate' ? [0, 1] : [0];
  const length = period * turns.length;

  const forwards = sampleTimes(duration, span).map((time) => [time, progressAt(plan, span, time / span)] as const);
  const samples = turns.flatMap((turn) => {
    const own = runsBackwards(plan, turn)
      ? forwards.map(([time, at]) => [span - time, at] as const).reverse()
      : forwards;
    return [...own, [period, own[own.length - 1][1]] as const].map(([time, at]) => [turn * period + time, at] as const);
  });

  const head = new Playhead(plan);
  head.resize(span);
  head.finish(true);
  const earlier = Math.ceil(iterations) - 1;
  return {
    delay,
    length,
    count: iterations < Infinity ? (earlier * period + (iterations - earlier) * span) / length : Infinity,
    offsets: keepApart(samples.map(([time]) => time / length)),
    moments: [...samples.map(([, progress]) => progress), head.progress],
  };
}

function sampleTimes(duration: number, span: number): number[] {
  const spread = (count: number, from: number, to: number): number[] =>
    Array.from({ length: count }, (_, i) => from + ((to - from) * i) / count);
  const outline = spread(2 * clamp(Math.round(duration / SAMPLE_MS / 2), 128, 2048), 0, duration);
  // A fill that takes no time comes as a jump, not as a fade over the last step.
  return [...outline, duration - 1e-3, ...(span > duration ? spread(FILL_SAMPLES, duration, span) : []), span];
}

function keepApart(offsets: number[]): number[] {
  const last = offsets.length - 1;
  for (let i = 1; i < last; i++) offsets[i] = Math.max(offsets[i], offsets[i - 1] + LEAST_GAP);
  for (let i = last - 1; i > 0; i--) offsets[i] = Math.min(offsets[i], offsets[i + 1] - LEAST_GAP);
  return offsets;
}
