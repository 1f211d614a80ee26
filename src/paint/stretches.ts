import type { Contour } from '../base/geometry/contour.js';
import { sliceContour } from '../base/geometry/contour-edits.js';
import { WHOLE, type Span } from '../base/geometry/spans.js';
import { joinContours } from '../base/geometry/track.js';
import { samePaint } from '../drawing/figure.js';
import type { Line } from '../drawing/line.js';
import type { Outline } from '../drawing/picture.js';
import type { Passage, Route } from '../drawing/route.js';
import type { InkChoice } from './ink-choice.js';

/** The part of a cover's turn in which the line beneath it leaves. */
const COVERING: Span = { from: 0, to: 0.3 };

/** Neighbouring passages that get the same pen. */
export interface Stretch extends InkChoice {
  readonly passages: Passage[];
}

export function stretchesOf(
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
  if (passage.reveal || stretch.passages[0].reveal || passage.coveredBy !== stretch.passages[0].coveredBy) return false;
  if (!samePaint(stretch.paint, paint) || stretch.stroked !== stroked || !stretch.rim !== !rim) return false;
  if (!stroked) return stretch.thickness === thickness;
  const [first] = stretch.passages;
  // A line has one offset for its dashes.
  const inPhase = first.contour === passage.contour || (!first.skipped && !first.from && !passage.skipped);
  return !stroke!.dashes.length || inPhase;
}

export function lineOf(
  outline: Outline,
  { track: route, clip, unseen }: Route,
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
      ? {
          ...first.reveal.sweep,
          kind: 'uncovering',
          shows: { layer: first.reveal.layer, tint },
          rim: first.reveal.written,
          veil: undefined,
        }
      : stroked
        ? {
            kind: 'ink',
            stroke: { ...outline.stroke!, paint },
            skipped: first.skipped + first.from,
            clip: clip ?? null,
            leaves: first.coveredBy === undefined ? undefined : { shape: first.coveredBy, span: COVERING },
            rim,
          }
        : // An edge ends where its clip cuts it, and may run along that clip.
          { kind: 'ink', stroke: null, fill: paint, clip: unseen ? outline.clip : null, thickness }),
  };
}
