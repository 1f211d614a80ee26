import { svgPathProperties } from 'svg-path-properties';
import { legs, slice, type Bezier } from './bezier.js';

/** Each halving quarters the error at a cusp, which starts below 1%. */
const MAX_HALVINGS = 5;

/** The length of a quadratic or cubic, within 0.005%. */
export function curveLength(curve: Bezier, halvings = 0): number {
  const steps = legs(curve);
  const size = Math.hypot(...steps);
  if (!(size > 0 && size < Infinity)) return size;

  // Measuring at unit size keeps squares from overflowing or vanishing.
  const [ax, ay, bx, by, cx, cy] = (steps.length === 4 ? raise(steps) : steps).map((step) => step / size);
  const doublesBack = ax * bx + ay * by < 0 || bx * cx + by * cy < 0 || ax * cx + ay * cy < -0.01;
  if (doublesBack && halvings < MAX_HALVINGS) {
    return curveLength(slice(curve, 0, 0.5), halvings + 1) + curveLength(slice(curve, 0.5, 1), halvings + 1);
  }
  // The library takes parsed segments too, though its types only admit text.
  const segments = [['C', ax, ay, ax + bx, ay + by, ax + bx + cx, ay + by + cy]] as unknown as string;
  return new svgPathProperties(segments).getTotalLength() * size;
}

/** A quadratic's legs as a cubic's. The library's own formula for quadratics fails on nearly straight ones. */
function raise([ax, ay, bx, by]: number[]): number[] {
  return [2 * ax, 2 * ay, ax + bx, ay + by, 2 * bx, 2 * by].map((step) => step / 3);
}
