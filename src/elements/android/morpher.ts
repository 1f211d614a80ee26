import type { Drawable } from '../../read/android/animation/drawable.js';
import { Glide } from '../../time/glide.js';
import type { Still } from './easel.js';
import type { Pair } from './morphs.js';

export type MorphState = 'start' | 'end';

export function otherState(state: MorphState): MorphState {
  return state === 'start' ? 'end' : 'start';
}

/** Decides which moment of which drawable a `<morph-button>` shows, at rest and on its way to a state. */
export class Morpher {
  readonly #paint: () => void;
  /** The drawable in play, which leaves the state `from`. */
  #moving?: { readonly drawable: Drawable; readonly from: MorphState; time: number };
  #glide?: Glide;

  constructor(paint: () => void) {
    this.#paint = paint;
  }

  /** A state rests on the first frame of its own drawable, or else on the last of the other. */
  still(pair: Pair, state: MorphState): Still | null {
    const [own, other] = [pair[state], pair[otherState(state)]];
    return this.#moving ?? (own ? { drawable: own, time: 0 } : other && { drawable: other, time: other.length });
  }

  /** Sets off for `state`, and tells whether there is anything to play. A morph under way turns round where it is. */
  goTo(pair: Pair, state: MorphState): boolean {
    const [leaving, arriving] = [pair[otherState(state)], pair[state]];
    const moving =
      this.#moving ??
      (leaving
        ? { drawable: leaving, from: otherState(state), time: 0 }
        : arriving && { drawable: arriving, from: state, time: arriving.length });
    this.halt();
    if (!moving?.drawable.length) return false;
    const goal = moving.from === state ? 0 : moving.drawable.length;
    this.#moving = moving;
    this.#glide = new Glide(moving.time, goal, 1, (time) => {
      moving.time = time;
      if (time === goal) this.halt();
      this.#paint();
    });
    return true;
  }

  halt(): void {
    this.#glide?.stop();
    this.#glide = this.#moving = undefined;
  }
}
