import { alphaOf, sameColor, WHITE, withAlpha, type Color } from '../drawing/color.js';
import type { Line } from '../drawing/line.js';
import {
  isGradient,
  mapColors,
  paintedBounds,
  type Backdrop,
  type Clip,
  type Outline,
  type Passage,
  type Picture,
  type Veil,
} from '../drawing/picture.js';
import { grow, union, type Box } from '../geometry/box.js';
import { sliceContour, type Contour } from '../geometry/contour.js';
import { IDENTITY } from '../geometry/matrix.js';
import { rectanglePath } from '../geometry/path-data.js';
import { WHOLE } from '../geometry/spans.js';
import { joinContours, measureTrack, type Track } from '../geometry/track.js';
import { memo } from '../memo.js';
import { chooseInk, type InkChoice } from './ink-choice.js';
import { DEFAULT_WIDTH, SHARE_OF_THICKNESS, type PenChoice } from './pen.js';

/** What the choice of ink depends on. */
export interface Inking extends PenChoice {
  /** The opaque colour that the ink lies on, if that is known. */
  readonly ground?: Color;
  /** The picture's backdrop, if it comes in ahead of the fill. The ink then lies on that instead. */
  readonly backdrop?: Backdrop;
}

/** Neighbouring passages that get the same pen. */
interface Stretch extends InkChoice {
  readonly passages: Passage[];
}

/** Thicknesses are rounded to powers of this, so that neighbours often share a line. */
const THICKNESS_STEP = 1.6;

/**
 * The lines that draw a picture, in the order of its shapes and along each one's route. If it is known how many
 * CSS pixels a viewBox unit has, `scale` gives fewer lines that look the same.
 */
export function linesOf(picture: Picture, inking: Inking, scale = 0): Line[] {
  const { viewBox } = picture.drawing;
  const side = Math.max(viewBox.width, viewBox.height);
  const { pathColor, pathWidth, backdrop, ground } = inking;
  const inkOf = (outline: Outline, passage: Passage): InkChoice => {
    const ink = pathColor
      ? { ...passage, paint: pathColor }
      : chooseInk(outline, passage, backdrop?.color ?? ground, side);
    const thickness = side * THICKNESS_STEP ** Math.round(Math.log(ink.thickness / side) / Math.log(THICKNESS_STEP));
    const thins = pathWidth === undefined && SHARE_OF_THICKNESS * thickness * scale < DEFAULT_WIDTH;
    return { paint: ink.paint, stroked: ink.stroked, thickness: thins ? thickness : Infinity };
  };
  const lines = picture.outlines.flatMap((outline) => {
    const { route } = outline;
    if (!route?.passages) return { ...outline, outline, span: WHOLE };
    const stretches = stretchesOf(outline, route.passages, inkOf);
    return stretches.map((stretch) => lineOf(outline, route.track, stretch, stretches.length === 1));
  });
  return pathColor ? lines : underVeils(lines, viewBox);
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
  { paint, stroked, thickness }: InkChoice,
  passage: Passage,
  { stroke }: Outline,
): boolean {
  const samePaint =
    stretch.paint === paint || (!isGradient(paint) && !isGradient(stretch.paint) && sameColor(paint, stretch.paint));
  if (!samePaint || stretch.stroked !== stroked) return false;
  if (!stroked) return stretch.thickness === thickness;
  const [first] = stretch.passages;
  // A line has one offset for its dashes.
  const inPhase = first.contour === passage.contour || (!first.skipped && !first.from && !passage.skipped);
  return !stroke!.dashes.length || inPhase;
}

function lineOf(
  outline: Outline,
  route: Track,
  { paint, stroked, thickness, passages }: Stretch,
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
    ...(stroked
      ? { stroke: { ...outline.stroke!, paint }, skipped: first.skipped + first.from }
      : // An edge ends where its clip cuts it, and may run along that clip.
        { stroke: null, fill: paint, clip: null, thickness }),
  };
}

/** Takes a group's opacity out of its strokes and gives it to them as a whole, so that crossings are no darker. */
function underVeils(lines: Line[], viewBox: Box): Line[] {
  const isVeiled = ({ veil, stroke, outline }: Line): boolean =>
    !!veil && !!outline.route && stroke?.paint === outline.stroke?.paint && !!stroke;
  const counts = new Map<Veil | undefined, number>();
  for (const { veil } of lines.filter(isVeiled)) counts.set(veil, (counts.get(veil) ?? 0) + 1);
  if (!counts.size) return lines;

  const bounds = union([viewBox, ...lines.map(paintedBounds)]);
  const sheet = measureTrack(rectanglePath(grow(bounds, Math.max(viewBox.width, viewBox.height))));
  const clipFor = memo(({ opacity }: Veil) =>
    memo((parent: Clip | null): Clip => {
      const fill = withAlpha(WHITE, opacity);
      const figure = { track: sheet, matrix: IDENTITY, fill, fillRule: 'nonzero', stroke: null, clip: null } as const;
      return { parent, figures: [figure], luminance: false, bounds: parent ? parent.bounds : sheet.bounds };
    }),
  );
  return lines.map((line) => {
    const { veil, stroke, clip } = line;
    if (!veil || !stroke || !isVeiled(line) || counts.get(veil)! < 2) return line;
    const paint = mapColors(stroke.paint, (color) => withAlpha(color, Math.min(alphaOf(color) / veil.opacity, 1)));
    return { ...line, stroke: { ...stroke, paint }, clip: clipFor(veil)(clip) };
  });
}
