import { svgPathProperties } from 'svg-path-properties';
import { legs, slice, type Bezier } from './bezier.js';

/** Gauss and Legendre's five nodes between 0 and 1, and their weights. */
const NODES = [0.046910077030668, 0.2307653449471585, 0.5, 0.7692346550528415, 0.953089922969332];
const WEIGHTS = [0.1184634425280945, 0.2393143352496833, 0.2844444444444444, 0.2393143352496833, 0.1184634425280945];

/** Where a whole curve and its halves agree this well, the halves are well within the promised accuracy. */
const AGREEMENT = 4e-5;

/** Each halving quarters the error at a cusp, which starts below 1%. */
const MAX_HALVINGS = 5;

/** The length of a quadratic or cubic, within 0.005%. */
export function curveLength(curve: Bezier, halvings = 0): number {
  const steps = curve.length === 6 ? raise(legs(curve)) : legs(curve);
  if (!doublesBack(steps)) {
    const length = integrate(steps, 0, 0.5) + integrate(steps, 0.5, 1);
    const smooth = Math.abs(length - integrate(steps, 0, 1)) < AGREEMENT * length;
    if (smooth && length > 1e-100) return length;
  }
  return lengthOfAwkward(curve, steps, halvings);
}

/** For the few curves that turn sharply, or are huge or tiny. */
function lengthOfAwkward(curve: Bezier, steps: readonly number[], halvings: number): number {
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

function doublesBack(steps: readonly number[]): boolean {
  return steps[0] * steps[2] + steps[1] * steps[3] < 0 || steps[2] * steps[4] + steps[3] * steps[5] < 0;
}

/** The integral of a cubic's speed between two parameters, from its legs. */
function integrate(steps: readonly number[], from: number, to: number): number {
  let sum = 0;
  for (let i = 0; i < NODES.length; i++) {
    const t = from + (to - from) * NODES[i];
    const u = 1 - t;
    const x = u * u * steps[0] + 2 * u * t * steps[2] + t * t * steps[4];
    const y = u * u * steps[1] + 2 * u * t * steps[3] + t * t * steps[5];
    sum += WEIGHTS[i] * Math.sqrt(x * x + y * y);
  }
  return 3 * (to - from) * sum;
}

/** A quadratic's legs as a cubic's. The library's own formula for quadratics fails on nearly straight ones. */
function raise([ax, ay, bx, by]: number[]): number[] {
  return [2 * ax, 2 * ay, ax + bx, ay + by, 2 * bx, 2 * by].map((step) => step / 3);
}
