import type { Outline, Picture } from '../drawing/picture.js';
import type { Route } from '../drawing/route.js';
import { createSealer, type Sealer } from '../drawing/sealer.js';
import type { Draft } from './draft.js';

/** A draft as plain data. Nothing in it leads back to the file, and what figures share is numbered. */
export function seal(draft: Draft): Picture {
  const { drawing, sized, fromCode, background, backdrop, layers, extras, written, patches } = draft;
  const sealFigure = createSealer();
  const outlines = draft.outlines.map(({ shape, cue, route, glow, ...figure }): Outline => ({
    ...sealFigure(figure),
    shape,
    cue,
    glow,
    route: route && sealRoute(route, sealFigure),
  }));
  // A warning that came after reading is about something that outlines miss.
  const lineArt = draft.lineArt && !drawing.warnings.length;
  return { drawing, outlines, sized, fromCode, background, backdrop, layers, extras, lineArt, written, patches };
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
