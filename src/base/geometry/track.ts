import { union, type Box } from './box.js';
import { cutContour, poseAt, refineContour, type Contour, type PathSink, type Pose } from './contour.js';
import { firstIndex } from './numbers.js';

/** The contours of one shape, measured as a single journey of the pen. */
export interface Track {
  readonly contours: readonly Contour[];
  readonly length: number;
  readonly bounds: Box;
}

export type ClosingSink = PathSink & Pick<CanvasPath, 'closePath'>;

/** One journey along contours that may come from different tracks. */
export function joinContours(parts: readonly Contour[]): Track {
  let length = 0;
  const contours = parts.map((contour) => {
    const offset = length;
    length += contour.length;
    return contour.offset === offset ? contour : { ...contour, offset };
  });
  return { contours, length, bounds: union(contours.map(({ bounds }) => bounds)) };
}

/** Calls `visit` for each contour between two fractions of the track, with distances along that contour. */
export function forEachPiece(
  { contours, length }: Track,
  from: number,
  to: number,
  visit: (contour: Contour, from: number, to: number) => void,
): void {
  if (from >= to) return;
  const start = from * length;
  const end = to * length;
  // A pen that rests between two contours must neither leave the first open nor set a cap on the second.
  const slack = length * 1e-9;
  const first = firstIndex(contours.length, (i) => contours[i].offset + contours[i].length >= start);
  for (let i = first; i < contours.length && contours[i].offset <= end; i++) {
    const contour = contours[i];
    const pieceFrom = Math.max(start - contour.offset, 0);
    const pieceTo = end + slack >= contour.offset + contour.length ? contour.length : end - contour.offset;
    if (pieceTo - pieceFrom > Math.min(slack, contour.length / 2) || !contour.length)
      visit(contour, pieceFrom, pieceTo);
  }
}

/** Like `cutContour`, but a closed contour that is wanted whole is closed, and so gets its last join. */
export function cutPiece(contour: Contour, from: number, to: number, sink: ClosingSink): void {
  cutContour(contour, from, to, sink);
  if (contour.closed && from <= 0 && to >= contour.length) sink.closePath();
}

/** Sends the part between two fractions of the track to `sink`. */
export function cutTrack(track: Track, from: number, to: number, sink: ClosingSink): void {
  forEachPiece(track, from, to, (contour, start, end) => cutPiece(contour, start, end, sink));
}

/** The same track, with each curve split evenly into pieces of about `step`, but no more than `most` of them. */
export function refineTrack(track: Track, step: number, most: number): Track {
  return { ...track, contours: track.contours.map((contour) => refineContour(contour, step, most)) };
}

export function poseOnTrack({ contours, length }: Track, fraction: number): Pose {
  const distance = fraction * length;
  const contour = contours[firstIndex(contours.length - 1, (i) => contours[i + 1].offset >= distance)];
  return poseAt(contour, distance - contour.offset);
}

/** Sends all of a track to `sink`, and closes nothing: a fill needs no closing, and a canvas is slow at it. */
export function cutForFilling({ contours }: Track, sink: PathSink): void {
  for (const contour of contours) cutContour(contour, 0, contour.length, sink);
}
