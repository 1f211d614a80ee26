import { isGradient } from '../drawing/picture.js';
import { cutContour } from '../geometry/contour.js';
import { meanScale } from '../geometry/matrix.js';
import { cutPiece } from '../geometry/track.js';
import type { Context } from './canvas.js';
import type { Ink, Layout } from './layout.js';
import { strokeJobs, type Cutter, type Job } from './strokes.js';

/** A simpler drawing is cheap enough to repaint exactly. */
const MIN_SEGMENTS = 2000;
const MAX_WIDTH = 4;
/** New ink begins this many pixels back. With less a pale seam shows, and with more a dark one. */
const OVERLAP = 0.4;
/** One joint for this much line leaves under 2% of inked pixels visibly different from an exact repaint. */
const PIXELS_PER_JOINT = 9;

/** Whether adding new ink to old saves much, and looks the same: many thin, opaque lines of one colour. */
export function canAddInk({ inks }: Layout): boolean {
  const segments = inks.flatMap(({ track }) => track.contours).reduce((sum, { joints }) => sum + joints.length, 0);
  const paints = new Set(inks.map((ink) => isPlain(ink) && JSON.stringify(ink.pen.paint)));
  return segments > MIN_SEGMENTS && paints.size === 1 && !paints.has(false);
}

function isPlain({ pen, outline }: Ink): boolean {
  const opaque = !isGradient(pen.paint) && pen.paint[3] === 1;
  return opaque && pen.width <= MAX_WIDTH && !pen.nib && pen.cap !== 'square' && !pen.dashes.length && !outline.clip;
}

/**
 * Strokes only what growing lines have gained. Where two pieces meet, anti-aliasing is slightly off, so
 * each line has an allowance of joints, and is left for an exact repaint when it has had too many.
 */
export class FreshInk {
  readonly #layout: Layout;
  readonly #joints: Uint32Array;
  /** The spans as they were last painted exactly. */
  readonly #exact: Float64Array;

  constructor(layout: Layout, spans: Float64Array) {
    this.#layout = layout;
    this.#joints = new Uint32Array(layout.inks.length);
    this.#exact = spans.slice();
  }

  /** Adds what it can, and leaves in `shown` the spans from which the rest must be repainted. */
  add(context: Context, shown: Float64Array, spans: Float64Array): void {
    const { inks, view } = this.#layout;
    const pixel = 1 / meanScale(view);
    const allowances = inks.map(
      ({ track }, i) => ((spans[2 * i + 1] - spans[2 * i]) * track.length) / pixel / PIXELS_PER_JOINT,
    );
    // Repainting has a high fixed cost, so it waits until the drawing as a whole is over its allowance.
    const overdrawn =
      allowances.reduce((sum, allowance, i) => sum + (allowance && this.#joints[i] + 1 - allowance), 0) > 0;

    const jobs: Job[] = [];
    inks.forEach((ink, i) => {
      const [tail, head] = [2 * i, 2 * i + 1];
      const [oldFrom, oldTo, from, to] = [shown[tail], shown[head], spans[tail], spans[head]];
      const due = overdrawn && this.#joints[i] + 1 > allowances[i] / 2;
      if (from === oldFrom && to === oldTo && !due) return;
      const grows = oldFrom < oldTo && (from === oldFrom ? to >= oldTo : to === oldTo && from < oldFrom);
      if (grows && !due) {
        this.#joints[i]++;
        const overlap = (OVERLAP * pixel) / ink.track.length;
        jobs.push(
          to > oldTo ? [ink, Math.max(oldTo - overlap, from), to] : [ink, from, Math.min(oldFrom + overlap, to)],
        );
        [shown[tail], shown[head]] = [from, to];
      } else {
        if (grows) [shown[tail], shown[head]] = [this.#exact[tail], this.#exact[head]];
        [this.#exact[tail], this.#exact[head]] = [from, to];
        this.#joints[i] = 0;
      }
    });

    const cut: Cutter = (contour, from, to, sink, { outline, track }) => {
      cutPiece(contour, from, to, sink);
      // A closed contour that this piece completes still lacks the join at its start.
      const { closed, length, offset } = contour;
      const startShows = spans[2 * outline.shape.index] * track.length <= offset;
      if (closed && from && to >= length && startShows)
        cutContour(contour, 0, Math.min(pixel / 4, length), sink, false);
    };
    strokeJobs(context, this.#layout, jobs, cut);
  }
}
