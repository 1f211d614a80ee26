import type { Drawing, Shape, Warning } from './drawing.js';
import type { Cue, Figure, Outline, Picture } from './picture.js';

/** What a file calls a shape. */
export type Names = Pick<Shape, 'id' | 'classes' | 'dataset' | 'groups'>;

const NONE = Object.freeze([]);
export const NAMELESS: Names = { id: null, classes: NONE, dataset: Object.freeze({}), groups: NONE };

/** Adds a figure to `outlines` as the next shape. */
export function addOutline(outlines: Outline[], figure: Figure, names: Names, cue: Cue): void {
  const { length, bounds } = figure.track;
  const tracedLength = cue.ignore ? 0 : length;
  const shape: Shape = { ...names, index: outlines.length, kind: 'path', length, tracedLength, bounds };
  Object.freeze(bounds);
  outlines.push({ ...figure, shape: Object.freeze(shape), cue });
}

/** The picture with other outlines, whose shapes then are its drawing's. */
export function withOutlines(picture: Picture, outlines: readonly Outline[]): Picture {
  return { ...picture, outlines, drawing: assembleDrawing(picture.drawing, outlines) };
}

export function withWarning(picture: Picture, warning: Warning): Picture {
  const { drawing, outlines } = picture;
  return { ...picture, drawing: assembleDrawing({ ...drawing, warnings: [...drawing.warnings, warning] }, outlines) };
}

/** Frozen, because elements that show the same file share it. */
export function assembleDrawing(facts: Omit<Drawing, 'aspectRatio' | 'shapes'>, outlines: readonly Outline[]): Drawing {
  const drawing = { ...facts, aspectRatio: facts.width / facts.height, shapes: outlines.map(({ shape }) => shape) };
  Object.values(drawing).forEach(Object.freeze);
  return Object.freeze(drawing);
}
