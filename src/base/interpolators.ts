/** Maps a share of the time, from 0 to 1, to a share of the way. */
export type Interpolator = (t: number) => number;

const pullBack = (t: number, tension: number): number => t * t * ((tension + 1) * t - tension);
const swingPast = (t: number, tension: number): number => 1 - pullBack(1 - t, tension);

/** The curve from (0, 0) to (1, 1) with these two control points, as CSS defines it. */
function cubicBezier(x1: number, y1: number, x2: number, y2: number): Interpolator {
  const at = (s: number, first: number, second: number): number =>
    3 * s * (1 - s) * ((1 - s) * first + s * second) + s ** 3;
  return (t) => {
    if (t <= 0 || t >= 1) return t;
    let s = 0.5;
    for (let step = 0.25; step > 1e-9; step /= 2) s += at(s, x1, x2) < t ? step : -step;
    return at(s, y1, y2);
  };
}

function bounce(t: number): number {
  const u = 1.1226 * t;
  const [centre, lift] =
    u < 0.3535 ? [0, 0] : u < 0.7408 ? [0.54719, 0.7] : u < 0.9644 ? [0.8526, 0.9] : [1.0435, 0.95];
  return 8 * (u - centre) ** 2 + lift;
}

/** Android's interpolators, with its defaults. Each is a factory: `interpolators.overshoot(3)`. */
export const interpolators = Object.freeze({
  linear: (): Interpolator => (t) => t,
  accelerate:
    (factor = 1): Interpolator =>
    (t) =>
      t ** (2 * factor),
  decelerate:
    (factor = 1): Interpolator =>
    (t) =>
      1 - (1 - t) ** (2 * factor),
  accelerateDecelerate: (): Interpolator => (t) => (1 - Math.cos(Math.PI * t)) / 2,
  anticipate:
    (tension = 2): Interpolator =>
    (t) =>
      pullBack(t, tension),
  overshoot:
    (tension = 2): Interpolator =>
    (t) =>
      swingPast(t, tension),
  anticipateOvershoot:
    (tension = 2, extraTension = 1.5): Interpolator =>
    (t) =>
      t < 0.5 ? pullBack(2 * t, tension * extraTension) / 2 : (swingPast(2 * t - 1, tension * extraTension) + 1) / 2,
  bounce: (): Interpolator => bounce,
  cycle:
    (cycles = 1): Interpolator =>
    (t) =>
      Math.sin(2 * Math.PI * cycles * t),
  fastOutSlowIn: (): Interpolator => cubicBezier(0.4, 0, 0.2, 1),
  fastOutLinearIn: (): Interpolator => cubicBezier(0.4, 0, 1, 1),
  linearOutSlowIn: (): Interpolator => cubicBezier(0, 0, 0.2, 1),
});
