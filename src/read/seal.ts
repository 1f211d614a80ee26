import { memo } from '../base/memo.js';
import type { Clip, Figure, Veil } from '../drawing/figure.js';
import type { Outline, Picture } from '../drawing/picture.js';
import type { Route } from '../drawing/route.js';
import type { Draft } from './draft.js';

/** A draft as plain data. Nothing in it leads back to the file, and what figures share is numbered. */
export function seal(draft: Draft): Picture {
  const { drawing, sized, fromCode, background, backdrop, layers, extras, written } = draft;
  const sealFigure = createSealer();
  const outlines = draft.outlines.map(({ shape, cue, route, ...figure }): Outline => ({
    ...sealFigure(figure),
    shape,
    cue,
    route: route && sealRoute(route, sealFigure),
  }));
  // A warning that came after reading is about something that outlines miss.
  const lineArt = draft.lineArt && !drawing.warnings.length;
  return { drawing, outlines, sized, fromCode, background, backdrop, layers, extras, lineArt, written };
}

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

function sealRoute({ track, passages, marks, colourings, clip = null }: Route, sealFigure: Sealer): Route {
  return {
    track,
    passages: passages?.map((passage) => {
      const { reveal } = passage;
      return reveal ? { ...passage, reveal: { ...reveal, sweep: sealFigure(reveal.sweep) } } : passage;
    }),
    marks: marks?.map((mark) => ({ ...mark, figures: mark.figures.map(sealFigure) })),
    colourings: colourings?.map(({ figure, span }) => ({ figure: sealFigure(figure), span })),
    clip: sealFigure.clip(clip),
  };
}
