import { pixelMatrix, type Surface } from '../base/canvas.js';
import {
  boxWithin,
  EMPTY_BOX,
  grow,
  intersection,
  SIDES,
  sidesOf,
  transformBox,
  union,
  type Box,
  type Sides,
  type Size,
} from '../base/geometry/box.js';
import { maxScale, multiply, translation, type Matrix } from '../base/geometry/matrix.js';
import { refineTrack, type Track } from '../base/geometry/track.js';
import { alphaOf } from '../drawing/color.js';
import { clippedBounds } from '../drawing/figure.js';
import type { Line } from '../drawing/line.js';
import { choosePen, halfWidth, reachOf, type Pen, type PenChoice } from '../drawing/pen.js';
import { isTraced, viewMatrix, type Picture } from '../drawing/picture.js';
import type { PaintStyle } from './paint-style.js';

/** A line, ready to be stroked. Its boxes are in canvas pixels. */
export interface LaidLine {
  readonly line: Line;
  /** Its place among the layout's inks. */
  readonly index: number;
  readonly pen: Pen;
  /**
   * The line's track in short curves. A canvas approximates a curve differently wherever it is cut,
   * so with long ones, old ink would not quite match new.
   */
  readonly track: Track;
  /** How far from the line pixels can change. */
  readonly reach: number;
  /** Where on the canvas it can land. */
  readonly bounds: Box;
  /** Cuts off a shape that runs out of the box, so that it does not show in the margin. */
  readonly crop?: Box;
  /** The pen's paint as the canvas takes it, once it has been needed. */
  style?: PaintStyle;
}

/** Where everything lands on the canvas, for one picture, look and surface. */
export interface Layout {
  /** The whole canvas: the surface and a margin into which outlines along its edge spill. */
  readonly canvas: Box;
  /** The surface's place on the canvas. */
  readonly box: Box;
  /** From the viewBox to canvas pixels. */
  readonly view: Matrix;
  /** Canvas pixels in a CSS pixel. */
  readonly ratio: number;
  readonly inks: readonly LaidLine[];
}

export const CURVE_PIXELS = 24;
export const MAX_PIECES_PER_CURVE = 48;
const MAX_MARGIN_CSS_PIXELS = 128;

export function layOut(picture: Picture, lines: readonly Line[], choice: PenChoice, surface: Surface): Layout {
  const { size, pixels } = surface;
  const scale = pixelMatrix(surface);
  // The longer side has the smaller rounding error.
  const ratio = size.width > size.height ? scale.a : scale.d;
  const toPixels = multiply(scale, viewMatrix(picture, size));

  let needed = 0;
  const placed = lines.map((line) => {
    const pen = choosePen(line, choice, toPixels, ratio);
    const bounds = transformBox(line.track.bounds, toPixels);
    // What is left of a stroke may end at the box, though the stroke goes on.
    const { left, top, right, bottom } = sidesOf(
      line.stroke && line.kind === 'ink' ? transformBox(line.outline.track.bounds, toPixels) : bounds,
    );
    // The room between the shape and each side of the box. A side that it crosses cuts it off.
    const room: Sides = { left, top, right: pixels.width - right, bottom: pixels.height - bottom };
    // The picture shows no more of its own strokes than the box holds.
    const asPainted =
      line.kind !== 'ink' || (!line.brushed && isTraced(line.outline) && line.stroke && choice.pathWidth === undefined);
    const crossed = SIDES.filter((side) => room[side] < (asPainted ? reachOf(pen) : -ratio / 2));
    const overhang = halfWidth(pen) * (pen.join === 'miter' || pen.cap === 'square' ? Math.SQRT2 : 1);
    for (const side of SIDES) if (!crossed.includes(side)) needed = Math.max(needed, overhang - room[side]);
    return { line, pen, bounds, crossed };
  });

  // Whole CSS pixels where the ratio allows, since some engines cannot place a box between two.
  const step = Number.isInteger(ratio) ? ratio : 1;
  const margin = Math.ceil(Math.min(needed, MAX_MARGIN_CSS_PIXELS * ratio) / step) * step;
  const box = { x: margin, y: margin, ...pixels };
  const canvas = grow(box, margin);
  const shift = translation(margin, margin);
  const inks = placed.map(({ line, pen, bounds, crossed }, index) => {
    const reach = reachOf(pen) + 1;
    const crop = margin > 0 && crossed.length ? cropAt(crossed, box, canvas) : undefined;
    const track = refineTrack(line.track, CURVE_PIXELS / maxScale(toPixels), MAX_PIECES_PER_CURVE);
    return {
      line,
      index,
      pen,
      track,
      reach,
      bounds: intersection(grow(transformBox(bounds, shift), reach), canvas) ?? EMPTY_BOX,
      crop,
    };
  });
  return { canvas, box, view: multiply(shift, toPixels), ratio, inks };
}

/** The canvas without its margin on some sides. */
function cropAt(sides: readonly (keyof Sides)[], box: Box, canvas: Box): Box {
  const limits = { ...sidesOf(canvas) };
  for (const side of sides) limits[side] = sidesOf(box)[side];
  return boxWithin(limits);
}

/** The box round all that the artwork paints, in CSS pixels of a content box. */
export function artworkBounds(picture: Picture, size: Size): Box {
  const { outlines, background, extras } = picture;
  const whole = { x: 0, y: 0, ...size };
  const boxes = [...outlines.flatMap((outline) => clippedBounds(outline) ?? []), ...extras];
  const view = viewMatrix(picture, size);
  const shown = boxes.flatMap((box) => intersection(transformBox(box, view), whole) ?? []);
  return shown.length && !(background && alphaOf(background)) ? union(shown) : whole;
}

export function segmentsIn({ inks }: Layout): number {
  return inks.flatMap(({ track }) => track.contours).reduce((sum, { joints }) => sum + joints.length, 0);
}
