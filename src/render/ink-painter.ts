import { corners } from '../geometry/box.js';
import { cutContour } from '../geometry/contour.js';
import { forEachPiece } from '../geometry/track.js';
import { TransformingSink, type Context } from './canvas.js';
import { cutWithin } from './culling.js';
import { Damage } from './damage.js';
import { canAddInk, FreshInk } from './fresh-ink.js';
import type { Layout } from './layout.js';
import { strokeJobs, type Job } from './strokes.js';

/** Past this share of the canvas, painting all of it is cheaper than clipping to a part. */
const MAX_DAMAGE = 0.5;

/**
 * Brings the outlines on a canvas from one frame to the next at the cost of what changed. It repaints
 * the tiles round the moving tips, which is exact, unless it can simply add the new ink.
 */
export class InkPainter {
  readonly #layout: Layout;
  readonly #additive: boolean;
  /** The spans that the canvas holds, if that is known. */
  #shown?: Float64Array;
  #damage?: Damage;
  #fresh?: FreshInk;

  /** The canvas must be empty. */
  constructor(layout: Layout) {
    this.#layout = layout;
    this.#additive = canAddInk(layout);
    this.#shown = new Float64Array(layout.inks.length * 2);
  }

  /** Makes the next frame start afresh. */
  forget(): void {
    this.#shown = undefined;
  }

  /** `spans` holds a pair of fractions for each outline, and is kept. `backdrop` paints what lies beneath the ink. */
  paint(context: Context, spans: Float64Array, backdrop?: () => void): void {
    const shown = this.#shown;
    this.#shown = spans;
    if (shown) this.#fresh?.add(context, shown, spans);
    if (shown?.every((fraction, i) => fraction === spans[i])) return;

    const layout = this.#layout;
    // On an empty canvas there is nothing to keep, and nothing to clear.
    const empty = shown?.every((fraction) => !fraction);
    const damage = shown && !empty ? this.#assess(shown, spans) : undefined;
    if (!damage && this.#additive) this.#fresh = new FreshInk(layout, spans);
    const jobs: Job[] = [];
    layout.inks.forEach((ink, i) => {
      const shows = spans[2 * i] < spans[2 * i + 1] && (!damage || damage.touchesBox(ink.bounds));
      if (shows) jobs.push([ink, spans[2 * i], spans[2 * i + 1]]);
    });
    if (!damage && !empty) context.reset();
    if (damage) context.save();
    damage?.expose(context);
    if (!empty) backdrop?.();
    strokeJobs(context, layout, jobs, damage && cutWithin(damage, layout.view), damage?.bounds);
    if (damage) context.restore();
  }

  /** The tiles that differ between two frames, unless that is most of them. */
  #assess(before: Float64Array, after: Float64Array): Damage | undefined {
    const { inks, view, canvas } = this.#layout;
    const damage = (this.#damage ??= new Damage(canvas));
    damage.clear();
    inks.forEach(({ track, pen, reach, bounds }, i) => {
      const [a, b, c, d] = [before[2 * i], before[2 * i + 1], after[2 * i], after[2 * i + 1]];
      if (a === c && b === d) return;
      if (pen.dashes.length) {
        // A canvas measures curves roughly, so cutting one can shift the dashes all along it.
        const [left, top, , , right, bottom] = corners(bounds);
        return damage.mark(left, top, right, bottom);
      }
      const sink = new TransformingSink(damage.marker(reach), view);
      const mark = (one: number, other: number): void =>
        forEachPiece(track, Math.min(one, other), Math.max(one, other), (contour, from, to) =>
          cutContour(contour, from, to, sink),
        );
      const apart = b <= c || d <= a;
      mark(a, apart ? b : c);
      mark(d, apart ? c : b);
    });
    damage.seal();
    return damage.share < MAX_DAMAGE ? damage : undefined;
  }
}
