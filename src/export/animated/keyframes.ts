import { round } from '../path-text.js';
import type { Cycle } from './cycle.js';

/** The style sheet of an animated SVG. Each class shows the run's last frame, and has an animation that leads to it. */
export class Keyframes {
  readonly cycle: Cycle;
  readonly #classes = new Map<string, string>();
  readonly #rules: string[] = [];

  constructor(cycle: Cycle) {
    this.cycle = cycle;
  }

  /**
   * The class that plays `values`, one for each of the cycle's moments, to within `tolerance`. It reaches and leaves
   * 0 and 1 on time. `declare` gives the CSS for a value.
   */
  play(values: readonly number[], tolerance: number, declare: (value: number) => string): string {
    const { offsets, length, delay, count } = this.cycle;
    const last = declare(values[offsets.length]);
    const kept = simplify(offsets, values, tolerance).map((i) => [offsets[i], declare(values[i])] as const);
    const moves = kept.some(([, declarations]) => declarations !== last);
    const frames = moves ? kept.map(([offset, css]) => `${round(offset * 100, 4)}%{${css}}`).join('') : '';

    const known = this.#classes.get(last + frames);
    if (known) return known;
    const name = `pv${this.#classes.size}`;
    const timing = `${round(length, 3)}ms linear ${round(delay, 3)}ms ${count < Infinity ? round(count, 7) : 'infinite'}`;
    this.#classes.set(last + frames, name);
    this.#rules.push(
      moves
        ? `.${name}{${last};animation:${name} ${timing} backwards}@keyframes ${name}{${frames}}`
        : `.${name}{${last}}`,
    );
    return name;
  }

  /** With `calm`, people who prefer reduced motion see only the last frame. */
  rules(calm: boolean): string[] {
    const reduced = calm ? ['@media (prefers-reduced-motion:reduce){[class^=pv]{animation:none}}'] : [];
    return [...this.#rules, ...reduced];
  }
}

/** The indices of the points that straight lines have to pass through, to stay within `tolerance` of all. */
function simplify(xs: readonly number[], ys: readonly number[], tolerance: number): number[] {
  const endAt = (i: number): number => (ys[i] === 0 || ys[i] === 1 ? ys[i] : -1);
  const kept = [0];
  // The slopes from the last point kept that pass near enough to all points since.
  let [least, most] = [-Infinity, Infinity];
  for (let i = 1; i < xs.length - 1; i++) {
    const from = kept[kept.length - 1];
    const slope = (to: number, shift = 0): number => (ys[to] + shift - ys[from]) / (xs[to] - xs[from]);
    least = Math.max(least, slope(i, -tolerance));
    most = Math.min(most, slope(i, tolerance));
    const turns = endAt(i) !== endAt(i - 1) || endAt(i) !== endAt(i + 1);
    if (!turns && slope(i + 1) >= least && slope(i + 1) <= most) continue;
    kept.push(i);
    [least, most] = [-Infinity, Infinity];
  }
  return [...kept, xs.length - 1];
}
