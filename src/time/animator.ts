import { requireEasing, type Easing } from './easing.js';
import { DIRECTIONS, type Direction, type RunSpec } from './run-spec.js';
import type { Playback } from './run.js';

/** Sets up a run. Each method returns the builder; a value out of range throws a `RangeError`. */
export class Animator {
  #spec: RunSpec;
  readonly #start: (spec: RunSpec) => Playback;

  /** @internal */
  constructor(spec: RunSpec, start: (spec: RunSpec) => Playback) {
    this.#spec = spec;
    this.#start = start;
  }

  /** The wait before the run starts, counted from when the source has loaded. */
  delay(ms: number): this {
    return this.#setTime('delay', ms);
  }

  /** The time for `percentage` to go from 0 to 1. It takes the place of the element's `speed`. */
  duration(ms: number): this {
    return this.#setTime('duration', ms).#set({ speed: undefined });
  }

  /** The time that the artwork takes to come in, after the outlines. */
  fillDuration(ms: number): this {
    return this.#setTime('fillDuration', ms).#set({ fillRatio: undefined });
  }

  /** The pause between one iteration and the next. */
  iterationDelay(ms: number): this {
    return this.#setTime('iterationDelay', ms);
  }

  /** A function, the name of one of Android's interpolators, or a CSS easing. `null` is linear. */
  interpolator(easing: Easing | null): this {
    return this.#set({ easing: requireEasing(easing ?? 'linear') });
  }

  /** As `interpolator`, for the fill. */
  fillInterpolator(easing: Easing | null): this {
    return this.#set({ fillEasing: requireEasing(easing ?? 'linear') });
  }

  /** How often to play. `Infinity` loops. */
  iterations(count: number | 'infinite'): this {
    const iterations = count === 'infinite' ? Infinity : count;
    if (typeof iterations === 'number' && iterations > 0) return this.#set({ iterations });
    throw new RangeError(`iterations must be a number above 0, not ${String(count)}`);
  }

  direction(direction: Direction): this {
    const known = DIRECTIONS.find((name) => name === String(direction).toLowerCase());
    if (known) return this.#set({ direction: known });
    throw new RangeError(`direction must be one of ${DIRECTIONS.join(', ')}, not ${String(direction)}`);
  }

  /** Called with the `start` event of this builder's runs. */
  listenerStart(listener: (() => void) | null): this {
    return this.#set({ onStart: listener ?? undefined });
  }

  /** Called with the `end` event of this builder's runs. */
  listenerEnd(listener: (() => void) | null): this {
    return this.#set({ onEnd: listener ?? undefined });
  }

  /** Cancels the element's run, shows the new run's first frame, and plays once source and delay allow. */
  start(): Playback {
    return this.#start(this.#spec);
  }

  #setTime(name: keyof RunSpec, ms: number): this {
    if (Number.isFinite(ms) && ms >= 0) return this.#set({ [name]: ms });
    throw new RangeError(`${name} must be a finite number of milliseconds from 0 up, not ${String(ms)}`);
  }

  #set(change: Partial<RunSpec>): this {
    this.#spec = { ...this.#spec, ...change };
    return this;
  }
}
