import { contains } from '../base/geometry/box.js';
import { paintedBounds, solidColor } from './figure.js';
import type { Outline, Picture } from './picture.js';

/** Whether a picture is nothing but plain strokes, so that its whole outlines look just like its artwork. */
export function isLineArt({ outlines, background, drawing, withContent }: Picture): boolean {
  const isPlain = (outline: Outline): boolean => {
    const { fill, stroke, clip, approximate, cue } = outline;
    const solid = !!stroke && !!solidColor(stroke.paint) && !stroke.dashes.length;
    return solid && !fill && !clip && !approximate && !cue.ignore && contains(drawing.viewBox, paintedBounds(outline));
  };
  return !background && !withContent && !drawing.warnings.length && outlines.every(isPlain);
}
