import type { Drawing } from './drawing.js';
import type { Cue, Figure, Outline } from './picture.js';

/** Adds a figure to `outlines` as the next shape. */
export function addOutline(outlines: Outline[], figure: Figure, id: string | null, cue: Cue): void {
  const { length, bounds } = figure.track;
  const shape = Object.freeze({ id, index: outlines.length, length, bounds: Object.freeze(bounds) });
  outlines.push({ ...figure, shape, cue });
}

/** Frozen, because elements that show the same file share it. */
export function assembleDrawing(facts: Omit<Drawing, 'aspectRatio' | 'shapes'>, outlines: readonly Outline[]): Drawing {
  const drawing = { ...facts, aspectRatio: facts.width / facts.height, shapes: outlines.map(({ shape }) => shape) };
  Object.values(drawing).forEach(Object.freeze);
  return Object.freeze(drawing);
}
