import { applyMatrix, createContext, type Context } from '../base/canvas.js';
import { corners, transformBox, unitToBox, type Box } from '../base/geometry/box.js';
import {
  IDENTITY,
  invert,
  isUniform,
  meanScale,
  multiply,
  scaleAndMove,
  transformPoints,
  type Matrix,
} from '../base/geometry/matrix.js';
import { clamp } from '../base/geometry/numbers.js';
import { formatColor } from '../drawing/color.js';
import { isGradient, type Gradient, type Paint } from '../drawing/figure.js';

export type PaintStyle = string | CanvasGradient | CanvasPattern;

const MAX_REPEATS = 256;
const MAX_SWATCH_PIXELS = 384;

/**
 * A paint as a canvas style that is right over `area`, in pixels. `view` maps the viewBox to pixels, and
 * `pen` is the transform that the canvas will have.
 */
export function paintStyle(
  context: Context,
  paint: Paint,
  view: Matrix,
  area: Box,
  pen: Matrix = IDENTITY,
): PaintStyle {
  if (!isGradient(paint)) return formatColor(paint);
  const toPixels = multiply(view, paint.matrix);
  const toPen = multiply(invert(pen), toPixels);
  const ownArea = transformBox(area, invert(toPixels));
  const gradient = spreadOver(paint, ownArea);
  if (paint.kind === 'linear' || isUniform(toPen)) return canvasGradient(context, gradient, toPen);

  // A canvas has no elliptical gradient but by the transform that also shapes the pen, so it is painted ahead.
  const [width, height] = [area.width, area.height].map((side) => clamp(Math.ceil(side), 1, MAX_SWATCH_PIXELS));
  const swatch = createContext({ width, height });
  const fromSwatch = multiply(unitToBox(area), scaleAndMove(1 / width, 1 / height));
  applyMatrix(swatch, multiply(invert(fromSwatch), toPixels));
  swatch.fillStyle = canvasGradient(swatch, gradient, IDENTITY);
  swatch.fillRect(ownArea.x, ownArea.y, ownArea.width, ownArea.height);
  const pattern = context.createPattern(swatch.canvas, 'no-repeat')!;
  pattern.setTransform(multiply(invert(pen), fromSwatch));
  return pattern;
}

/** Spells out the repeats of a gradient that are needed to cover `area`, in its own space. A canvas can only pad. */
export function spreadOver(gradient: Gradient, area: Box): Gradient {
  const { kind, coordinates, stops, spread } = gradient;
  if (spread !== 'repeat' && spread !== 'reflect') return gradient;
  const half = coordinates.length / 2;
  const [x, y] = coordinates;
  const [dx, dy, growth] = coordinates.slice(half).map((end, i) => end - coordinates[i]);
  const points = corners(area);
  const offsets = [0, 2, 4, 6].map((i) =>
    kind === 'linear'
      ? ((points[i] - x) * dx + (points[i + 1] - y) * dy) / (dx * dx + dy * dy)
      : Math.hypot(points[i] - x, points[i + 1] - y) / Math.max(growth - Math.hypot(dx, dy), 1e-9),
  );
  const first = kind === 'linear' ? Math.floor(Math.min(...offsets)) : 0;
  const count = clamp(Math.ceil(Math.max(...offsets)) - first, 1, MAX_REPEATS) || 1;

  const whole = [{ ...stops[0], offset: 0 }, ...stops, { ...stops.at(-1)!, offset: 1 }];
  const mirrored = whole.map(({ offset, color }) => ({ offset: 1 - offset, color })).reverse();
  const along = (t: number): number[] =>
    coordinates.slice(half).map((end, i) => coordinates[i] + (end - coordinates[i]) * t);
  return {
    ...gradient,
    coordinates: [...along(first), ...along(first + count)],
    stops: Array.from({ length: count }, (_, i) =>
      (spread === 'reflect' && (first + i) % 2 ? mirrored : whole).map(({ offset, color }) => ({
        offset: (i + offset) / count,
        color,
      })),
    ).flat(),
  };
}

/** A gradient's coordinates after `matrix`, which must keep circles round if it is radial. */
export function placeGradient({ kind, coordinates }: Gradient, matrix: Matrix): number[] {
  if (kind === 'radial') {
    return [0, 3].flatMap((i) => [
      ...transformPoints(coordinates.slice(i, i + 2), matrix),
      Math.max(coordinates[i + 2] * meanScale(matrix), 0),
    ]);
  }
  // Lines of equal colour stay parallel under a skew, but no longer cross the axis at right angles.
  const [x1, y1, x2, y2] = coordinates;
  const { a, b, c, d } = invert(matrix);
  const [x, y] = transformPoints([x1, y1], matrix);
  const [slopeX, slopeY] = [a * (x2 - x1) + b * (y2 - y1), c * (x2 - x1) + d * (y2 - y1)];
  const reach = ((x2 - x1) ** 2 + (y2 - y1) ** 2) / (slopeX ** 2 + slopeY ** 2);
  return [x, y, x + slopeX * reach, y + slopeY * reach];
}

function canvasGradient(context: Context, paint: Gradient, matrix: Matrix): PaintStyle {
  const { stops } = paint;
  const numbers = placeGradient(paint, matrix);
  if (!numbers.every((n) => Math.abs(n) < 1e30)) return formatColor(stops[0].color);
  const gradient =
    paint.kind === 'linear'
      ? context.createLinearGradient(...(numbers as Parameters<Context['createLinearGradient']>))
      : context.createRadialGradient(...(numbers as Parameters<Context['createRadialGradient']>));
  for (const { offset, color } of stops) gradient.addColorStop(offset, formatColor(color));
  return gradient;
}
