import { isGradient } from '../drawing/picture.js';
import { corners } from '../geometry/box.js';
import { cutContour } from '../geometry/contour.js';
import { meanScale } from '../geometry/matrix.js';
import { cutPiece, forEachPiece } from '../geometry/track.js';
import { TransformingSink, type Context } from './canvas.js';
import { cutWithin } from './culling.js';
import { Damage } from './damage.js';
import type { Ink, Layout } from './layout.js';
import { strokeJobs, type Cutter, type Job } from './strokes.js';

/** Past this share of the canvas, painting all of it is cheaper than clipping to a part. */
const MAX_DAMAGE = 0.5;

/** Adding ink is not quite exact, so it waits until this many segments are on the canvas to dwarf the error. */
const MIN_SEGMENTS_TO_ADD = 4000;
const MAX_WIDTH_TO_ADD = 4;
/** Added ink comes in pieces of at least this many pixels, each begun a little back so that no seam shows. */
const MIN_STEP = 2;
const OVERLAP = 1;

/**
 * Brings the outlines on a canvas from one frame to the next at the cost of what changed. It repaints
 * the tiles round the moving tips, which is exact. Thin opaque lines of one colour, when there are a
 * great many, just have their new ink added.
 */
export class InkPainter {
  readonly #layout: Layout;
  readonly #segments: number[];
  readonly #additive: boolean;
  /** The spans that the canvas holds, if it is known to hold any. */
  #shown?: Float64Array;
  #damage?: Damage;

  constructor(layout: Layout) {
    this.#layout = layout;
    const { inks } = layout;
    this.#segments = inks.map(({ track }) => track.contours.reduce((sum, c) => sum + c.joints.length - 1, 0));
    this.#additive = inks.every(isAdditive) && new Set(inks.map(({ pen }) => JSON.stringify(pen.paint))).size === 1;
  }

  /** Makes the next frame start afresh. */
  forget(): void {
    this.#shown = undefined;
  }

  /**
   * `spans` holds a pair of fractions for each outline. While `moving`, a slow tip may lag by a pixel or two.
   * `backdrop` paints what lies beneath the ink.
   */
  paint(context: Context, spans: Float64Array, moving: boolean, backdrop?: () => void): void {
    const shown = this.#shown;
    if (shown?.every((fraction, i) => fraction === spans[i])) return;
    if (shown && this.#canAdd(shown, spans)) return this.#add(context, shown, spans, moving);

    const layout = this.#layout;
    const damage = shown && this.#assess(shown, spans);
    const jobs = layout.inks.flatMap((ink, i): Job[] =>
      spans[2 * i] < spans[2 * i + 1] && (!damage || damage.touchesBox(ink.bounds))
        ? [[ink, spans[2 * i], spans[2 * i + 1]]]
        : [],
    );
    if (!damage) context.reset();
    context.save();
    damage?.expose(context);
    backdrop?.();
    strokeJobs(context, layout, jobs, damage && cutWithin(damage, layout.view), damage?.bounds);
    context.restore();
    this.#shown = spans.slice();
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
      const apart = b <= c || d <= a;
      for (const [one, other] of apart
        ? [
            [a, b],
            [c, d],
          ]
        : [
            [a, c],
            [b, d],
          ]) {
        forEachPiece(track, Math.min(one, other), Math.max(one, other), (contour, from, to) =>
          cutContour(contour, from, to, sink),
        );
      }
    });
    damage.seal();
    return damage.share < MAX_DAMAGE ? damage : undefined;
  }

  #canAdd(before: Float64Array, after: Float64Array): boolean {
    let drawn = 0;
    const onlyGrows = (segments: number, i: number): boolean => {
      const share = before[2 * i + 1] - before[2 * i];
      drawn += share * segments;
      return !share || (after[2 * i] <= before[2 * i] && after[2 * i + 1] >= before[2 * i + 1]);
    };
    return this.#additive && this.#segments.every(onlyGrows) && drawn > MIN_SEGMENTS_TO_ADD;
  }

  #add(context: Context, shown: Float64Array, spans: Float64Array, moving: boolean): void {
    const { inks, view } = this.#layout;
    const pixel = 1 / meanScale(view);
    const jobs: Job[] = [];
    inks.forEach((ink, i) => {
      const [oldFrom, oldTo, from, to] = [shown[2 * i], shown[2 * i + 1], spans[2 * i], spans[2 * i + 1]];
      const share = pixel / ink.track.length;
      const growth = to - from - (oldTo - oldFrom);
      if (!growth || (moving && to - from < 1 && growth < MIN_STEP * share)) return;
      if (oldFrom === oldTo) {
        jobs.push([ink, from, to]);
      } else {
        if (from < oldFrom) jobs.push([ink, from, Math.min(oldFrom + OVERLAP * share, to)]);
        if (to > oldTo) jobs.push([ink, Math.max(oldTo - OVERLAP * share, from), to]);
      }
      shown[2 * i] = from;
      shown[2 * i + 1] = to;
    });

    const cut: Cutter = (contour, from, to, sink, { outline }) => {
      cutPiece(contour, from, to, sink);
      // A closed contour that this piece completes still lacks the join at its start.
      const { closed, length, offset } = contour;
      const startShows = shown[2 * outline.shape.index] * outline.track.length <= offset;
      if (closed && from && to >= length && startShows)
        cutContour(contour, 0, Math.min(pixel / 4, length), sink, false);
    };
    strokeJobs(context, this.#layout, jobs, cut);
  }
}

/** Whether painting this ink in overlapping pieces looks the same as painting it whole. */
function isAdditive({ pen, outline }: Ink): boolean {
  const opaque = !isGradient(pen.paint) && pen.paint[3] === 1;
  return (
    opaque && pen.width <= MAX_WIDTH_TO_ADD && pen.cap !== 'square' && !pen.dashes.length && !pen.nib && !outline.clip
  );
}
