import { grow, union, type Box } from '../base/geometry/box.js';
import type { Contour } from '../base/geometry/contour.js';
import { IDENTITY } from '../base/geometry/matrix.js';
import { rectanglePath } from '../base/geometry/path-data.js';
import { joinContours, measureTrack } from '../base/geometry/track.js';
import { WHITE, type Color } from './color.js';
import type { Clip, Figure } from './figure.js';

/** A figure that fills a box. */
export function sheetOver(box: Box, fill: Color): Figure {
  return {
    track: measureTrack(rectanglePath(box)),
    matrix: IDENTITY,
    fill,
    fillRule: 'nonzero',
    stroke: null,
    clip: null,
  };
}

/** A clip that lets through all in and round `frame` but what some contours fill by the even-odd rule. */
export function allBut(contours: readonly Contour[], frame: Box, parent: Clip | null): Clip {
  const bounds = grow(
    union([frame, ...contours.map((contour) => contour.bounds)]),
    Math.max(frame.width, frame.height),
  );
  const sheet = sheetOver(bounds, WHITE);
  const figure = {
    ...sheet,
    track: joinContours([...sheet.track.contours, ...contours]),
    fillRule: 'evenodd' as const,
  };
  return { parent, figures: [figure], luminance: false, bounds: parent ? parent.bounds : bounds };
}
