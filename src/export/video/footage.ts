import { joinsUp, type Progress } from '../../time/run-spec.js';
import type { TimedRun } from '../../time/timed-run.js';
import type { Movement } from './film.js';

/** What a film shows of a run. */
export interface Footage extends Movement {
  readonly progressAt: (time: number) => Progress;
}

/** A whole run with its delay, or one steady cycle of an endless one. */
export function footageOf({ spec, period, cycle, active, progressAt }: TimedRun): Footage {
  if (active === Infinity) {
    // The first iteration of a trail has no tail before it.
    const start = joinsUp(spec) ? period : 0;
    return { length: cycle, endless: true, progressAt: (time) => progressAt(start + time) };
  }
  const length = spec.delay + active;
  return {
    length,
    endless: false,
    progressAt: (time) => progressAt(time < length ? Math.max(time - spec.delay, 0) : Infinity),
  };
}
