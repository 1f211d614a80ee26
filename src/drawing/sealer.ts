import { memo } from '../base/memo.js';
import type { Clip, Figure, Veil } from './figure.js';

export type Sealer = ((figure: Figure) => Figure) & { readonly clip: (clip: Clip | null) => Clip | null };

/** A function that copies what a figure is and nothing else, and numbers the clips and veils that it meets. */
export function createSealer(): Sealer {
  let id = 0;
  const figuresOf = memo((figures: readonly Figure[]) => figures.map(figureOf));
  const veilOf = memo((veil?: Veil) => veil && { ...veil, id: id++ });
  const clipOf = memo(
    (clip: Clip | null): Clip | null =>
      clip && { ...clip, id: id++, parent: clipOf(clip.parent), figures: figuresOf(clip.figures) },
  );
  function figureOf({ track, matrix, fill, fillRule, stroke, clip, strokeFirst, approximate, veil }: Figure): Figure {
    return { track, matrix, fill, fillRule, stroke, clip: clipOf(clip), strokeFirst, approximate, veil: veilOf(veil) };
  }
  return Object.assign(figureOf, { clip: clipOf });
}
