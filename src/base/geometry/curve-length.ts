import { svgPathProperties } from 'svg-path-properties';
import { slice, type Bezier } from './bezier.js';
import { cubicLegs, doublesBack, smoothLength } from './quadrature.js';

/** Each halving quarters the error at a cusp, which starts below 1%. */
const MAX_HALVINGS = 5;

/** The length of a quadratic or cubic, within 0.005%. */
export function curveLength(curve: Bezier, halvings = 0): number {
  return smoothLength(curve) ?? lengthOfAwkward(curve, halvings);
}

/** For the few curves that turn sharply, or are huge or tiny. */
function lengthOfAwkward(curve: Bezier, halvings: number): number {
  // The library's own formula for quadratics fails on nearly straight ones.
  const steps = cubicLegs(curve);
  const size = Math.hypot(...steps);
  if (!(size > 0 && size < Infinity)) return size;
  // Measuring at unit size keeps squares from overflowing or vanishing.
  const unit = steps.map((step) => step / size);
  const [ax, ay, bx, by, cx, cy] = unit;
  if ((doublesBack(unit) || ax * cx + ay * cy < -0.01) && halvings < MAX_HALVINGS) {
    return curveLength(slice(curve, 0, 0.5), halvings + 1) + curveLength(slice(curve, 0.5, 1), halvings + 1);
  }
  // The library takes parsed segments too, though its types only admit text.
  const segments = [['C', ax, ay, ax + bx, ay + by, ax + bx + cx, ay + by + cy]] as unknown as string;
  return new svgPathProperties(segments).getTotalLength() * size;
}
