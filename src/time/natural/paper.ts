import { coordinateAt, parameterFinder } from '../../base/geometry/bezier.js';
import type { Box } from '../../base/geometry/box.js';
import { segment, type Contour } from '../../base/geometry/contour.js';
import { scaleAndMove, type Matrix } from '../../base/geometry/matrix.js';
import { sumOf } from '../../base/lists.js';
import { routeTrack, type Picture } from '../../drawing/picture.js';
import { paperScale } from '../work.js';
import type { Point } from './points.js';

/**
 * Where a picture is laid to be read. Its lengths are in the pixels of a box of some 400, whatever the element's size, and
 * it is mirrored for those who read from right to left.
 */
export interface Paper {
  readonly rtl: boolean;
  /** From the viewBox, and the pixels in one of its units. */
  readonly matrix: Matrix;
  readonly scale: number;
  readonly box: Box;
  /** How far apart a line is looked at. */
  readonly step: number;
}

const STEP = 3;
const MOST_SAMPLES = 60_000;

export function paperFor({ drawing: { viewBox }, outlines }: Picture, rtl: boolean): Paper {
  const scale = paperScale(viewBox);
  const { x, y, width, height } = viewBox;
  const matrix = scaleAndMove(rtl ? -scale : scale, scale, (rtl ? x + width : -x) * scale, -y * scale);
  const length = sumOf(outlines, (outline) => routeTrack(outline).length) * scale;
  const box = { x: 0, y: 0, width: width * scale, height: height * scale };
  return { rtl, matrix, scale, box, step: Math.max(STEP, length / MOST_SAMPLES) };
}

/** A point on a contour, on the paper. Its distance along the contour is in viewBox units. */
export interface Sample extends Point {
  readonly distance: number;
}

/** No further apart than the paper's step, or little more. Each joint is one. */
export function sampleContour(contour: Contour, { matrix: { a, d, e, f }, scale, step }: Paper): Sample[] {
  const { points, distances } = contour;
  const samples: Sample[] = [{ x: a * points[0] + e, y: d * points[1] + f, distance: 0 }];
  for (let i = 0; i < distances.length - 1; i++) {
    const curve = segment(contour, i);
    const length = distances[i + 1] - distances[i];
    const count = Math.ceil((length * scale) / step);
    const parameterOf = count > 1 && curve.length > 4 ? parameterFinder(curve, length) : undefined;
    for (let k = 1; k <= count; k++) {
      const t = parameterOf && k < count ? parameterOf(k / count) : k / count;
      const distance = k < count ? distances[i] + (length * k) / count : distances[i + 1];
      samples.push({ x: a * coordinateAt(curve, 0, t) + e, y: d * coordinateAt(curve, 1, t) + f, distance });
    }
  }
  return samples;
}
