/** Finds the lines of a diagram that lead from one thing to another, and their heads. Lengths are on the paper. */
import { groupBy } from '../../../base/batches.js';
import { boxAround, EMPTY_BOX, transformBox, type Box } from '../../../base/geometry/box.js';
import { cheapest, connected, median, sortedBy, sumOf } from '../../../base/lists.js';
import type { Contact } from '../contacts.js';
import { firstPoint, isStraight, lastPoint, outlineOfGesture, type Gesture } from '../gestures.js';
import { hostsAround } from '../grid.js';
import type { Label } from '../labels.js';
import type { Paper } from '../paper.js';
import { endOf, reversePiece, startOf, type Piece } from '../pieces.js';
import {
  areaWithin,
  boundsOfAll,
  centreOf,
  diagonalOf,
  gapBetween,
  gapBetweenBoxes,
  gapToLine,
  gapToSegment,
  type Point,
} from '../points.js';
import type { Survey } from '../survey.js';

export interface Connector {
  /** A label may have cut it, and a sketchy style draws it twice. */
  readonly shaft: readonly Gesture[];
  /** From tail to head, if it has one head. Each is the tip of the head that is there. */
  readonly ends: readonly [Point, Point];
  readonly directed: boolean;
  /** Those at either end that are shapes of their own. */
  readonly heads: readonly [readonly Gesture[], readonly Gesture[]];
  readonly bounds: Box;
  readonly labels: Label[];
}

/** The two strokes of a sketchy line end within this of each other, and a head lies within this of its line. */
const DOUBLE = 6;
const AT_THE_END = 3;
/** A head is no larger than this, or than so many lines of text. */
export const HEAD = 18;
const HEAD_LINES = 1.6;
/** The barbs of a sketchy head may be so much longer. */
const BARB = 1.6;
/** Lines that leave no wider angle than this open, as seen from their middle, are a form. */
const OPENING = Math.PI / 5;

/** The height of a line of text, or what a diagram usually has. */
export function lineHeightOf({ labels }: Survey): number {
  return median(labels.map(({ height }) => height)) || 12;
}

export function findConnectors(survey: Survey): { connectors: Connector[]; rest: Gesture[] } {
  const { gestures, contacts, paper } = survey;
  const lines = gestures.filter(
    ({ kind, pieces }) => kind === 'line' && pieces.every(({ origin }) => origin && !origin.contour.closed),
  );
  const ofOneShape = contacts.filter(([one, other]) => outlineOfGesture(one) === outlineOfGesture(other));
  const open = connected(lines, ofOneShape)
    .filter((group) => !isForm(group))
    .flat();
  const sketchy = new Set(ofOneShape.filter(isDouble).map(([one]) => outlineOfGesture(one)));
  const shafts = sortedBy(
    connected(open, [...sameSource(open), ...ofOneShape.filter(([one]) => sketchy.has(outlineOfGesture(one)))]),
    (shaft) => -diagonalOf(boundsOfAll(shaft)),
  );

  const largestHead = Math.max(HEAD, HEAD_LINES * lineHeightOf(survey));
  const small = gestures.filter(
    (gesture) => diagonalOf(gesture.bounds) < largestHead * (isStraight(gesture, 0.1) ? BARB : 1) && !isRound(gesture),
  );
  const [around, labelsAround] = [hostsAround(small, AT_THE_END), hostsAround(survey.labels, 0)];
  const taken = new Set<Gesture>();
  const connectors = shafts.flatMap((shaft): Connector[] => {
    if (shaft.some((gesture) => taken.has(gesture))) return [];
    for (const gesture of shaft) taken.add(gesture);
    const bounds = boundsOfAll(shaft);
    const ends = endsOf(shaft).map((end) => {
      const fits = (head: Gesture): boolean =>
        !taken.has(head) &&
        diagonalOf(head.bounds) < (diagonalOf(head.bounds) < largestHead ? 1.5 : 0.6) * diagonalOf(bounds) &&
        !labelsAround({ ...EMPTY_BOX, ...centreOf(head.bounds) }).length;
      const head = oneHead(around({ ...EMPTY_BOX, ...end }).filter(fits), end);
      for (const gesture of head) taken.add(gesture);
      const points = [...head.flatMap(({ samples }) => samples), ...markerPointsAt(end, shaft, largestHead, paper)];
      const middle = points.length ? centreOf(boxAround(points.flatMap(({ x, y }) => [x, y]))) : end;
      // A head either sits on the end of its line, or points on from there.
      const tip = { x: 2 * middle.x - end.x, y: 2 * middle.y - end.y };
      return {
        head,
        pointed: points.length > 0,
        at: shaft.every(({ samples }) => gapToLine(middle, samples) > 1) ? tip : end,
      };
    });
    if (ends[0].pointed && !ends[1].pointed) ends.reverse();
    const [tail, head] = ends;
    return [
      {
        shaft,
        ends: [tail.at, head.at],
        directed: tail.pointed !== head.pointed,
        heads: [tail.head, head.head],
        bounds,
        labels: [],
      },
    ];
  });
  return { connectors, rest: gestures.filter((gesture) => !taken.has(gesture)) };
}

export function gesturesOfConnector({ shaft, heads }: Connector): Gesture[] {
  return [...shaft, ...heads.flat()];
}

export function gapToConnector(point: Point, { shaft }: Connector): number {
  // What a label hides of it counts too.
  const gaps = shaft.map(({ samples }) => gapToLine(point, samples));
  const stubs = shaft.flatMap((gesture) => [firstPoint(gesture), lastPoint(gesture)]);
  const [one, other] = sortedBy(stubs, (stub) => gapBetween(stub, point));
  return Math.min(...gaps, shaft.length > 1 ? gapToSegment(point, one, other) : Infinity);
}

/** A head is one closed shape, or some open lines. Those of other arrows may lie as near. */
function oneHead(candidates: readonly Gesture[], end: Point): Gesture[] {
  const nearest = cheapest(candidates, (gesture) => gapBetween(centreOf(gesture.bounds), end));
  const outline = nearest && outlineOfGesture(nearest);
  return candidates.filter((gesture) => !outline!.track.contours[0].closed || outlineOfGesture(gesture) === outline);
}

function sameSource(gestures: readonly Gesture[]): [Gesture, Gesture][] {
  const sources = gestures.flatMap((gesture) =>
    gesture.pieces.map(({ origin }) => ({ gesture, source: origin!.contour })),
  );
  return [...groupBy(sources, ({ source }) => source).values()].flatMap((all) =>
    all.map(({ gesture }): [Gesture, Gesture] => [all[0].gesture, gesture]),
  );
}

function isDouble([one, other]: Contact): boolean {
  const isNearAnEnd = (point: Point): boolean =>
    [firstPoint(other), lastPoint(other)].some((end) => gapBetween(end, point) < DOUBLE);
  return isNearAnEnd(firstPoint(one)) && isNearAnEnd(lastPoint(one));
}

/** Many tools draw a box as open lines. */
function isForm(group: readonly Gesture[]): boolean {
  const bounds = boundsOfAll(group);
  if (outlineOfGesture(group[0]).route?.marks?.length || Math.min(bounds.width, bounds.height) < 4) return false;
  const { x, y } = centreOf(bounds);
  const angles = group.flatMap(({ samples }) =>
    samples.map((at) => Math.atan2((at.y - y) / bounds.height, (at.x - x) / bounds.width)),
  );
  angles.sort((a, b) => a - b);
  return angles.every((angle, i) => (angles[i + 1] ?? angles[0] + 2 * Math.PI) - angle < OPENING);
}

/** A dot at the end of a line is a node, as where a state machine starts. */
function isRound({ closed, samples, bounds: { width, height } }: Gesture): boolean {
  return closed && Math.abs(areaWithin(samples)) > 0.7 * width * height;
}

function endsOf(shaft: readonly Gesture[]): Point[] {
  const ends = shaft.flatMap((gesture) => [firstPoint(gesture), lastPoint(gesture)]);
  const pieces = shaft.flatMap((gesture) => gesture.pieces);
  if (shaft.length === 1) return ends;
  if (pieces.every(({ origin }) => origin!.contour === pieces[0].origin!.contour)) {
    const inOrder = asInTheFile(pieces);
    return [startOf(inOrder[0]), endOf(inOrder.at(-1)!)];
  }
  const furthestFrom = (point: Point): Point => cheapest(ends, (end) => -gapBetween(end, point))!;
  const far = furthestFrom(ends[0]);
  return [furthestFrom(far), far];
}

/** Pieces of one contour, in its own order and direction. */
export function asInTheFile(pieces: readonly Piece[]): Piece[] {
  return sortedBy(pieces, ({ origin }) => origin!.from).map((piece) =>
    piece.origin!.reversed ? reversePiece(piece) : piece,
  );
}

/** The corners of the markers at one end of a line. */
function markerPointsAt(end: Point, shaft: readonly Gesture[], reach: number, paper: Paper): Point[] {
  const length = sumOf(shaft, (gesture) => gesture.length);
  const figures = shaft.flatMap(({ pieces }) => pieces.flatMap(({ marks }) => marks.flatMap((mark) => mark.figures)));
  return figures.flatMap(({ track }) => {
    const box = transformBox(track.bounds, paper.matrix);
    const isHere = gapBetweenBoxes(box, end) < Math.min(reach / 2, length / 4);
    return isHere ? [box, { x: box.x + box.width, y: box.y + box.height }] : [];
  });
}
