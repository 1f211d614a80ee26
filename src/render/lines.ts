import { sameColor, WHITE, type Color } from '../drawing/color.js';
import type { Line } from '../drawing/line.js';
import {
  isGradient,
  type Backdrop,
  type Figure,
  type Layer,
  type Outline,
  type Passage,
  type Picture,
  type Route,
} from '../drawing/picture.js';
import { sliceContour } from '../geometry/contour-edits.js';
import type { Contour } from '../geometry/contour.js';
import { WHOLE } from '../geometry/spans.js';
import { joinContours } from '../geometry/track.js';
import { chooseInk, chooseTint, inkMarker, type InkChoice } from './ink-choice.js';
import { DEFAULT_WIDTH, SHARE_OF_THICKNESS, type PenChoice } from './pen.js';
import { underVeils } from './veils.js';

/** What the choice of ink depends on. */
export interface Inking extends PenChoice {
  /** The opaque colour that the ink lies on, if that is known. */
  readonly ground?: Color;
  /** The picture's backdrop, if it comes in ahead of the fill. The ink then lies on that instead. */
  readonly backdrop?: Backdrop;
  /** The part of the artwork that shows throughout, beneath the ink. */
  readonly base?: Layer;
}

/** Neighbouring passages that get the same pen. */
interface Stretch extends InkChoice {
  readonly passages: Passage[];
}

/** Thicknesses are rounded to powers of this, so that neighbours often share a line. */
const THICKNESS_STEP = 1.6;

/**
 * The lines that draw a picture, from the bottom up. If it is known how many
 * CSS pixels a viewBox unit has, `scale` gives fewer lines that look the same.
 */
export function linesOf(picture: Picture, inking: Inking, scale = 0): Line[] {
  const { viewBox } = picture.drawing;
  const side = Math.max(viewBox.width, viewBox.height);
  const { pathColor, pathWidth, backdrop, base } = inking;
  // What lies on a finished part of the picture shows there as its designer meant it to.
  const ground = base ? undefined : (backdrop?.color ?? inking.ground);
  const inkOf = (outline: Outline, passage: Passage): InkChoice => {
    if (passage.reveal) {
      const tint = passage.reveal.spots ? (pathColor ?? chooseTint(passage, ground)) : undefined;
      return { paint: WHITE, stroked: true, thickness: Infinity, tint };
    }
    const ink: InkChoice = pathColor
      ? { paint: pathColor, stroked: passage.stroked, thickness: passage.thickness }
      : chooseInk(outline, passage, ground, side);
    const thickness = side * THICKNESS_STEP ** Math.round(Math.log(ink.thickness / side) / Math.log(THICKNESS_STEP));
    const thins = pathWidth === undefined && SHARE_OF_THICKNESS * thickness * scale < DEFAULT_WIDTH;
    return { ...ink, rim: ink.rim && pathWidth === undefined, thickness: thins ? thickness : Infinity };
  };
  const lines = picture.outlines.flatMap((outline): Line | Line[] => {
    const { route } = outline;
    if (!route?.passages) return { ...outline, outline, span: WHOLE };
    const stretches = stretchesOf(outline, route.passages, inkOf);
    const marks = (route.marks ?? []).flatMap(({ figures, beside, place }) =>
      figures.flatMap((figure) => markerLines(outline, inkMarker(figure, beside, pathColor, ground), place)),
    );
    const own = (stretch: Stretch): Line =>
      lineOf(outline, route, stretch, stretch.passages.length === route.passages!.length);
    const rims = stretches.filter(({ rim }) => rim);
    // The stroke itself lies on all its rims, and is in one piece where those change colour.
    const strokeInk = (_: Outline, passage: Passage): InkChoice => {
      const ink = inkOf(outline, passage);
      return ink.rim ? { ...ink, paint: outline.stroke!.paint, rim: false } : ink;
    };
    return [...rims, ...(rims.length ? stretchesOf(outline, route.passages, strokeInk) : stretches)]
      .map(own)
      .concat(marks);
  });
  return (pathColor ? lines : underVeils(lines, viewBox)).sort((a, b) => heightOf(a) - heightOf(b));
}

/** Ink lies on bitmaps, and words on ink. What would be the other way round has been left out. */
function heightOf({ layer, outline }: Line): number {
  return layer ? (outline.shape.kind === 'text' ? 1 : -1) : 0;
}

function markerLines(outline: Outline, figure: Figure, place: number): Line[] {
  const line = { ...figure, veil: undefined, outline, span: { from: place, to: place }, marker: true };
  return [...(figure.fill ? [{ ...line, stroke: null }] : []), ...(figure.stroke ? [line] : [])];
}

function stretchesOf(
  outline: Outline,
  passages: readonly Passage[],
  inkOf: (outline: Outline, passage: Passage) => InkChoice,
): Stretch[] {
  const stretches: Stretch[] = [];
  for (const passage of passages) {
    const ink = inkOf(outline, passage);
    const last = stretches.at(-1);
    if (last && continues(last, ink, passage, outline)) last.passages.push(passage);
    else stretches.push({ ...ink, passages: [passage] });
  }
  return stretches;
}

function continues(
  stretch: Stretch,
  { paint, stroked, thickness, rim }: InkChoice,
  passage: Passage,
  { stroke }: Outline,
): boolean {
  const samePaint =
    stretch.paint === paint || (!isGradient(paint) && !isGradient(stretch.paint) && sameColor(paint, stretch.paint));
  if (passage.reveal || stretch.passages[0].reveal) return false;
  if (!samePaint || stretch.stroked !== stroked || !stretch.rim !== !rim) return false;
  if (!stroked) return stretch.thickness === thickness;
  const [first] = stretch.passages;
  // A line has one offset for its dashes.
  const inPhase = first.contour === passage.contour || (!first.skipped && !first.from && !passage.skipped);
  return !stroke!.dashes.length || inPhase;
}

function lineOf(
  outline: Outline,
  { track: route, clip }: Route,
  { paint, stroked, thickness, tint, rim, passages }: Stretch,
  whole: boolean,
): Line {
  const [first, last] = [passages[0], passages[passages.length - 1]];
  const parts = (): Contour[] =>
    route.contours
      .slice(first.contour, last.contour + 1)
      .map((contour, i, { length }) =>
        sliceContour(contour, i ? 0 : first.from, i < length - 1 ? contour.length : last.to),
      );
  const placeOf = (contour: number, distance: number): number =>
    (route.contours[contour].offset + distance) / route.length || 0;
  return {
    ...outline,
    outline,
    track: whole ? route : joinContours(parts()),
    span: whole ? WHOLE : { from: placeOf(first.contour, first.from), to: placeOf(last.contour, last.to) },
    ...(first.reveal
      ? { ...first.reveal.sweep, layer: first.reveal.layer, tint, veil: undefined }
      : stroked
        ? { stroke: { ...outline.stroke!, paint }, skipped: first.skipped + first.from, clip: clip ?? null, rim }
        : // An edge ends where its clip cuts it, and may run along that clip.
          { stroke: null, fill: paint, clip: null, thickness }),
  };
}
