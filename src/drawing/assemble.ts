import type { Box } from '../geometry/box.js';
import { IDENTITY } from '../geometry/matrix.js';
import { rectanglePath } from '../geometry/path-data.js';
import { measureTrack } from '../geometry/track.js';
import type { Color } from './color.js';
import type { Drawing, Shape, Warning } from './drawing.js';
import type { Cue, Figure, Outline, Picture } from './picture.js';

/** What a file calls a shape. */
export type Names = Pick<Shape, 'id' | 'classes' | 'dataset' | 'groups'>;

const NONE = Object.freeze([]);
export const NAMELESS: Names = { id: null, classes: NONE, dataset: Object.freeze({}), groups: NONE };

/** A figure as the shape at `index`. */
export function outlineOf(
  figure: Figure,
  index: number,
  names: Names,
  cue: Cue,
  kind: Shape['kind'] = 'path',
): Outline {
  const { length, bounds } = figure.track;
  const tracedLength = cue.ignore || cue.static ? 0 : length;
  return {
    ...figure,
    cue,
    shape: Object.freeze({ ...names, index, kind, length, tracedLength, bounds: Object.freeze(bounds) }),
  };
}

/** The picture with other outlines, whose shapes then are its drawing's. */
export function withOutlines(picture: Picture, outlines: readonly Outline[]): Picture {
  return { ...picture, outlines, drawing: assembleDrawing(picture.drawing, outlines) };
}

export function withWarnings(picture: Picture, warnings: readonly Warning[]): Picture {
  return { ...picture, drawing: assembleDrawing({ ...picture.drawing, warnings }, picture.outlines) };
}

export function withWarning(picture: Picture, warning: Warning): Picture {
  return withWarnings(picture, [...picture.drawing.warnings, warning]);
}

/** Frozen, because elements that show the same file share it. */
export function assembleDrawing(facts: Omit<Drawing, 'aspectRatio' | 'shapes'>, outlines: readonly Outline[]): Drawing {
  const shapes = outlines.map(({ shape }) => shape).sort((a, b) => a.index - b.index);
  const drawing = { ...facts, aspectRatio: facts.width / facts.height, shapes };
  Object.values(drawing).forEach(Object.freeze);
  return Object.freeze(drawing);
}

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
