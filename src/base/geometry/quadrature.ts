import { legs, slice, type Bezier } from './bezier.js';

/** Gauss and Legendre's five nodes between 0 and 1, and their weights. */
const NODES = [0.046910077030668, 0.2307653449471585, 0.5, 0.7692346550528415, 0.953089922969332];
const WEIGHTS = [0.1184634425280945, 0.2393143352496833, 0.2844444444444444, 0.2393143352496833, 0.1184634425280945];

/** Where a whole curve and its halves agree this well, the halves are well within the promised accuracy. */
const AGREEMENT = 4e-5;

/** After so many, what is left round a cusp is as good as straight. */
const MAX_HALVINGS = 8;

/** The length of a quadratic or cubic, within 0.005%. One that turns sharply, or is huge or tiny, gives none. */
export function smoothLength(curve: Bezier): number | undefined {
  const steps = cubicLegs(curve);
  if (doublesBack(steps)) return undefined;
  const length = integrate(steps, 0, 0.5) + integrate(steps, 0.5, 1);
  return Math.abs(length - integrate(steps, 0, 1)) < AGREEMENT * length && length > 1e-100 ? length : undefined;
}

/** The length of a curve of the sizes that can be painted, within 0.01%. Unlike `curveLength` it needs no library. */
export function paintedLength(curve: Bezier, halvings = 0): number {
  const smooth = smoothLength(curve);
  if (smooth) return smooth;
  const rough = integrate(cubicLegs(curve), 0, 1);
  if (halvings === MAX_HALVINGS || !(rough > 0 && rough < Infinity)) return rough;
  return paintedLength(slice(curve, 0, 0.5), halvings + 1) + paintedLength(slice(curve, 0.5, 1), halvings + 1);
}

/** A quadratic's legs are raised to a cubic's. */
export function cubicLegs(curve: Bezier): number[] {
  const steps = legs(curve);
  if (steps.length === 6) return steps;
  const [ax, ay, bx, by] = steps;
  return [2 * ax, 2 * ay, ax + bx, ay + by, 2 * bx, 2 * by].map((step) => step / 3);
}

export function doublesBack(steps: readonly number[]): boolean {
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
