import type { Drawing, Shape, Warning } from './drawing.js';
import type { Figure } from './figure.js';
import type { Cue, Outline, Picture } from './picture.js';
import type { Route } from './route.js';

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

/** `routes` has one for each outline. */
export function withRoutes(picture: Picture, routes: readonly Route[]): Picture {
  const outlines = picture.outlines.map((outline, i) => {
    const tracedLength = outline.cue.ignore || outline.cue.static ? 0 : routes[i].track.length;
    return { ...outline, route: routes[i], shape: Object.freeze({ ...outline.shape, tracedLength }) };
  });
  return withOutlines(picture, outlines);
}
