/** Two regions that abut both have their border on their routes. A hand draws it once. Lengths are on the paper. */
import { batchesOf } from '../../base/batches.js';
import type { Outline } from '../../drawing/picture.js';
import { chain } from './chains.js';
import { directed, entriesOf } from './direction.js';
import { gestureOf, lastPoint } from './gestures.js';
import { Grid } from './grid.js';
import type { Act, Thing } from './hand.js';
import type { Paper } from './paper.js';
import { isStroked, slicePiece, type Piece } from './pieces.js';
import { gapToSegment, type Point } from './points.js';
import { tour } from './tour.js';

/** A line so near to another, for at least so long, is that line. What is left of it must be longer than a crumb. */
const SAME = 0.5;
const LEAST_SHARED = 5;
const CRUMB = 1.5;
/** A line that is so long, and mostly so near to another, echoes that, as the edge of a shadow does. It goes fast. */
const LEAST_ECHO = 60;
const MOSTLY = 0.6;
const ECHO = 3;

interface Link {
  readonly outline: Outline;
  readonly from: Point;
  readonly to: Point;
}

/** The things without the edges that an earlier act has drawn. Strokes are the designer's, and stay whole. */
export function withoutSharedBorders(things: readonly Thing[], paper: Paper): Thing[] {
  const drawn = new Grid<Link>(paper.step);
  let pen: Point | undefined;
  const remainsOf = (given: Act): Act[] => {
    const { gesture } = given;
    if (gesture.kind !== 'line' || gesture.pieces.some(isStroked)) return [given];
    const gaps = gesture.pieces.map((piece) => gapsTo(drawn, piece));
    const parts = gesture.pieces.map((piece, i) => newPartsOf(piece, gaps[i], paper));
    const beside = gaps.flat().filter((gap) => gap >= SAME && gap < ECHO);
    const isEcho = !given.least && gesture.length > LEAST_ECHO && beside.length > MOSTLY * gesture.samples.length;
    const act = isEcho ? { ...given, minor: true } : given;
    for (const { outline, samples } of gesture.pieces) {
      for (let i = 1; i < samples.length; i++) drawn.add(samples[i], { outline, from: samples[i - 1], to: samples[i] });
    }
    if (parts.every(([first], i) => first === gesture.pieces[i])) return [act];
    const stops = chain(parts.flat()).map((pieces) => {
      const item = gestureOf(pieces, 'line', paper);
      return { item, entries: entriesOf(item), reluctance: 0 };
    });
    const acts: Act[] = [];
    tour(stops, pen, (part) => {
      acts.push({ ...act, gesture: directed(part, pen, 0, paper) });
      return (pen = lastPoint(acts.at(-1)!.gesture));
    });
    return acts;
  };
  return things.map((thing) => ({
    ...thing,
    acts: thing.acts.flatMap((act) => {
      const acts = remainsOf(act);
      if (acts.length) pen = lastPoint(acts.at(-1)!.gesture);
      return acts;
    }),
  }));
}

/** For each sample, how near an edge of another shape has been drawn. */
function gapsTo(drawn: Grid<Link>, { samples, outline }: Piece): number[] {
  return samples.map((sample) => {
    let least = Infinity;
    drawn.near(sample, (link) => {
      if (least >= SAME && link.outline !== outline) least = Math.min(least, gapToSegment(sample, link.from, link.to));
    });
    return least;
  });
}

/** The piece itself if all of it is new. `nearness` is from `gapsTo`. */
function newPartsOf(piece: Piece, nearness: readonly number[], paper: Paper): Piece[] {
  const { samples, contour } = piece;
  const least = Math.min(LEAST_SHARED / paper.scale, 0.99 * contour.length);
  const shared = batchesOf([...samples.keys()], (i) => nearness[i] < SAME)
    .flatMap(([old, batch]) => (old ? { from: samples[batch[0]].distance, to: samples[batch.at(-1)!].distance } : []))
    .filter(({ from, to }) => to - from >= least);
  if (!shared.length || piece.marks.length) return [piece];
  const gaps = shared.map(({ to }, i) => ({ from: to, to: shared[i + 1]?.from ?? contour.length }));
  if (contour.closed) gaps.at(-1)!.to += shared[0].from;
  else gaps.unshift({ from: 0, to: shared[0].from });
  return gaps
    .filter(({ from, to }) => (to - from) * paper.scale > CRUMB)
    .map(({ from, to }) => (from < contour.length ? { from, to } : { from: 0, to: to - contour.length }))
    .map(({ from, to }) => slicePiece(piece, from, to, paper));
}
