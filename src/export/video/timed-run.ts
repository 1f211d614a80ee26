import { joinsUp, spanOf, type RunSpec, type Progress } from '../../time/run-spec.js';
import { Playhead } from '../../time/playhead.js';
import type { Movement } from './film.js';

/** A run as a function of time. */
export interface TimedRun extends Movement {
  readonly progressAt: (time: number) => Progress;
}

/** A whole run with its delay, or one steady cycle of an endless one. `fillShare` is as for `spanOf`. */
export function timeRun(spec: RunSpec, fillShare: number): TimedRun {
  const { delay, iterations, iterationDelay, direction } = spec;
  const span = spanOf(spec, fillShare);
  const period = span + iterationDelay;
  const after = (time: number): Progress => {
    const head = new Playhead(spec);
    head.resize(span);
    if (time === Infinity) head.finish(true);
    else Array.from(head.move(time, true));
    return head.progress;
  };

  if (iterations === Infinity) {
    // The first iteration of a trail has no tail before it.
    const start = joinsUp(spec) ? period : 0;
    const length = period * (direction === 'alternate' ? 2 : 1);
    return { length, endless: true, progressAt: (time) => after(start + time) };
  }
  const earlier = Math.ceil(iterations) - 1;
  const last = joinsUp(spec) ? 1 + spec.trail! : iterations - earlier;
  const length = delay + earlier * period + last * span;
  return { length, endless: false, progressAt: (time) => after(time < length ? Math.max(time - delay, 0) : Infinity) };
}
