import type { Scene } from '../paint/scene.js';
import { requireEasing } from '../time/easing.js';
import { tamed, type RunSpec } from '../time/run-spec.js';
import type { RunSettings } from './subject.js';

/** The run that an element's settings describe. */
export function specOf(settings: RunSettings): RunSpec {
  const { delay, fillDuration, iterations, iterationDelay, direction, trail } = settings;
  const duration = Math.max(settings.duration, 1);
  const [easing, fillEasing] = [settings.easing, settings.fillEasing].map(requireEasing);
  return tamed({ delay, duration, fillDuration, easing, fillEasing, iterations, iterationDelay, direction, trail });
}

/** How much of a whole fill follows the outline. */
export function fillShareOf({ look, fillPercentage }: Scene): number {
  return look.artwork === 'after' ? fillPercentage : 0;
}
