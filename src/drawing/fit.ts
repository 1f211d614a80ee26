import type { Box, Size } from '../base/geometry/box.js';
import { IDENTITY, scaleAndMove, type Matrix } from '../base/geometry/matrix.js';

/** What an element can override about the way a source fills its box. */
export interface Framing {
  readonly viewBox?: Box;
  readonly fit?: string;
}

export const DEFAULT_FIT = 'xMidYMid meet';

/** AndroidSVG's names for `preserveAspectRatio` values. SVG has no equivalent of `unscaled`. */
export const NAMED_FITS: ReadonlyMap<string, string> = new Map([
  ['letterbox', DEFAULT_FIT],
  ['stretch', 'none'],
  ['start', 'xMinYMin meet'],
  ['end', 'xMaxYMax meet'],
  ['top', 'xMidYMin meet'],
  ['bottom', 'xMidYMax meet'],
  ['fullscreen', 'xMidYMid slice'],
  ['fullscreen-start', 'xMinYMin slice'],
  ['unscaled', 'unscaled'],
]);

/** A `preserveAspectRatio` value in its full, standard spelling, or `undefined` if it is none. */
export function parseFit(text: string | null): string | undefined {
  const match = /^\s*(?:none|xm(in|id|ax)ym(in|id|ax))(?:\s+(meet|slice))?\s*$/.exec(text?.toLowerCase() ?? '');
  if (!match) return undefined;
  const [, across, down, scaling = 'meet'] = match;
  return across ? `xM${across}YM${down} ${scaling}` : 'none';
}

/** A viewBox with a positive size, or `undefined`. */
export function parseViewBox(text: string | null): Box | undefined {
  const numbers = (text?.trim().split(/[\s,]+|(?<=\d)(?=-)/) ?? []).map(Number);
  const [x, y, width, height] = numbers;
  const valid = numbers.length === 4 && numbers.every((n) => Math.abs(n) < 1e30) && width > 1e-30 && height > 1e-30;
  return valid ? { x, y, width, height } : undefined;
}

export function formatViewBox({ x, y, width, height }: Box): string {
  return [x, y, width, height].join(' ');
}

/** Maps a viewBox into a viewport at the origin. */
export function fitMatrix(viewBox: Box, fit: string, { width, height }: Size): Matrix {
  if (fit === 'unscaled') return IDENTITY;
  let scaleX = width / viewBox.width;
  let scaleY = height / viewBox.height;
  if (fit !== 'none') scaleX = scaleY = (fit.endsWith('slice') ? Math.max : Math.min)(scaleX, scaleY);
  const share = (axis: string): number => (fit.includes(`${axis}Mid`) ? 0.5 : fit.includes(`${axis}Max`) ? 1 : 0);
  return scaleAndMove(
    scaleX,
    scaleY,
    (width - viewBox.width * scaleX) * share('x') - viewBox.x * scaleX,
    (height - viewBox.height * scaleY) * share('Y') - viewBox.y * scaleY,
  );
}

/** The attributes that make a root `<svg>` fill a box just as `fitMatrix` does. */
export function viewportAttributes(viewBox: Box, fit: string, size: Size): string {
  const box = ` width="${size.width}" height="${size.height}"`;
  return fit === 'unscaled' ? box : `${box} viewBox="${formatViewBox(viewBox)}" preserveAspectRatio="${fit}"`;
}
