import type { Box } from '../../base/geometry/box.js';
import { IDENTITY, transformPoints, type Matrix } from '../../base/geometry/matrix.js';
import { measureTrack } from '../../base/geometry/measure.js';
import { LINE, MOVE } from '../../base/geometry/path-data.js';
import { WHITE } from '../../drawing/color.js';
import { paintedBounds, type Clip, type Figure } from '../../drawing/figure.js';

/** A broad stroke that crosses a box along its width. `matrix` may only turn and move the box. */
export function sweepAcross(
  { x, y, width, height }: Box,
  matrix: Matrix,
  rtl: boolean,
  clip: Clip | null = null,
): Figure {
  const [from, to] = rtl ? [x + width, x] : [x, x + width];
  const points = transformPoints([from, y + height / 2, to, y + height / 2], matrix);
  return {
    track: measureTrack({ verbs: [MOVE, LINE], points }),
    matrix: IDENTITY,
    fill: null,
    fillRule: 'nonzero',
    stroke: {
      paint: WHITE,
      width: height,
      cap: 'butt',
      join: 'bevel',
      miterLimit: 4,
      dashes: [],
      dashOffset: 0,
      nonScaling: false,
    },
    clip,
  };
}

/** The box round what a sweep uncovers. One that is not round is straight. */
export function sweptBounds(sweep: Figure): Box {
  if (sweep.stroke!.cap !== 'butt') return paintedBounds(sweep);
  const { x, y, width, height } = sweep.track.bounds;
  const half = sweep.stroke!.width / 2 / sweep.track.length;
  return {
    x: x - height * half,
    y: y - width * half,
    width: width + 2 * height * half,
    height: height + 2 * width * half,
  };
}
