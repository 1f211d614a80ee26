import type { Drawable } from '../../read/android/animation/drawable.js';
import type { Selector, SelectorState } from '../../read/android/animation/selector.js';
import type { Still } from './easel.js';

/** A drawable that plays from one time to another, in milliseconds. */
export interface Exit {
  readonly drawable: Drawable;
  readonly from: number;
  readonly to: number;
}

/** What a state shows at rest, and what plays when it is left. */
export interface Side {
  readonly rest?: Still;
  readonly exit?: Exit;
}

export type Pair = Readonly<Record<'start' | 'end', Side>>;

/** A state rests on the first frame of its own drawable. Without one, it has the other's from the last frame back. */
export function pairOfDrawables(start: Drawable | null, end: Drawable | null): Pair {
  const sideOf = (own: Drawable | null, other: Drawable | null): Side => {
    const drawable = own ?? other;
    if (!drawable) return {};
    const exit = exitBy(drawable, !own);
    return { rest: { drawable, time: exit.from }, exit };
  };
  return { start: sideOf(start, end), end: sideOf(end, start) };
}

export function pairOfSelector(selector: Selector | null): Pair {
  const sideOf = (state?: SelectorState): Side => ({
    rest: state && { drawable: state.drawable, time: 0 },
    exit: state?.exit && exitBy(state.exit.drawable, state.exit.backwards),
  });
  return { start: sideOf(selector?.start), end: sideOf(selector?.end) };
}

function exitBy(drawable: Drawable, backwards: boolean): Exit {
  return backwards ? { drawable, from: drawable.length, to: 0 } : { drawable, from: 0, to: drawable.length };
}
