import { Deferred } from '../base/deferred.js';
import { setTicking } from './clock.js';

/** Moves a level steadily to a target, one frame at a time. */
export class Glide {
  readonly #outcome = new Deferred<boolean>();
  readonly #tick: () => void;

  /** `step` gets each new level, and the milliseconds since the last. */
  constructor(from: number, to: number, msPerWhole: number, step: (level: number, ms: number) => void) {
    const length = Math.abs(to - from) * msPerWhole;
    const startedAt = performance.now();
    let elapsed = 0;
    this.#tick = () => {
      const before = elapsed;
      elapsed = Math.min(performance.now() - startedAt, length);
      const arrived = elapsed >= length - 1e-6;
      if (arrived) this.stop(true);
      step(arrived ? to : from + ((to - from) * elapsed) / length, elapsed - before);
    };
    setTicking(this.#tick, true);
  }

  /** `true` on arrival, `false` if it was stopped first. */
  get arrived(): Promise<boolean> {
    return this.#outcome.promise;
  }

  stop(arrived = false): void {
    setTicking(this.#tick, false);
    this.#outcome.resolve(arrived);
  }
}
