import { closeContour } from '../../base/geometry/contour-edits.js';
import { joinContours } from '../../base/geometry/track.js';
import { WHITE } from '../../drawing/color.js';
import type { Figure } from '../../drawing/figure.js';
import type { Passage, Route } from '../../drawing/route.js';
import type { DraftOutline, DraftReveal } from '../../read/draft.js';
import { markPlace } from '../edges/marks.js';

/** The share of its rim over which a broad part is coloured, and the share of a scan's turn that its paper takes. */
const COLOURING = 0.25;
const PAPER = 0.04;

const PLAIN = {
  from: 0,
  sides: [WHITE, WHITE],
  exact: true,
  onInk: true,
  skipped: 0,
} as const;

/** The way round the `broad` parts of a shape, and then along its reveals. `paper` comes in before all else. */
export function routeOf(outline: DraftOutline, broad?: Figure, paper?: Figure): Route {
  const { reveals = [], marks = [], stroke, track: own, clip } = outline;
  const isLine = !broad && !reveals.length && !!stroke && !outline.fill;
  const rims =
    (broad ?? (isLine ? outline : undefined))?.track.contours.map((contour) =>
      stroke ? contour : closeContour(contour),
    ) ?? [];
  const track = joinContours([...rims, ...reveals.map(({ sweep }) => sweep.track.contours[0])]);
  const passages = track.contours.map(({ length }, contour): Passage => {
    const found = reveals[contour - rims.length] as DraftReveal | undefined;
    const reveal = found && { layer: found.layer, sweep: found.sweep, written: true };
    return { ...PLAIN, contour, to: length, stroked: !!reveal || !!stroke, reveal };
  });

  const end = joinContours(rims).length / track.length || 1;
  const colourings = [
    ...(paper ? [{ figure: paper, span: { from: 0, to: PAPER } }] : []),
    ...(broad ? [{ figure: broad, span: { from: end * (1 - COLOURING), to: end * 0.999 } }] : []),
  ];
  return {
    track: track.contours.length || !marks.length ? track : own,
    passages,
    clip,
    colourings: isLine ? undefined : colourings,
    marks: marks.map(({ figures, distance }) => ({ figures, beside: WHITE, place: markPlace(distance / own.length) })),
  };
}
