import { boxAround, type Box } from '../base/geometry/box.js';
import { cutContour, type Contour } from '../base/geometry/contour.js';
import type { Matrix } from '../base/geometry/matrix.js';
import { firstIndex } from '../base/geometry/numbers.js';
import { cutPiece } from '../base/geometry/track.js';
import type { Damage } from './damage.js';
import type { Cutter } from './strokes.js';

/** Segments are tested against the damage this many at a time. */
const CHUNK = 8;

const chunkBoxes = new WeakMap<Contour, Box[]>();

function chunksOf(contour: Contour): Box[] {
  const { points, joints } = contour;
  let boxes = chunkBoxes.get(contour);
  if (boxes) return boxes;
  chunkBoxes.set(contour, (boxes = []));
  for (let i = 0; i < joints.length - 1; i += CHUNK) {
    boxes.push(boxAround(points.slice(joints[i], (joints[i + CHUNK] ?? points.length) + 2)));
  }
  return boxes;
}

/**
 * A cutter that leaves out the segments that cannot reach a damaged tile. The ends that this makes lie
 * out of reach too, so their caps never show. `view` may only scale and move.
 */
export function cutWithin(damage: Damage, { a, d, e, f }: Matrix): Cutter {
  const cut: Cutter = (contour, from, to, sink, { reach }) => {
    const touches = ({ x, y, width, height }: Box): boolean =>
      damage.touches(a * x + e - reach, d * y + f - reach, a * (x + width) + e + reach, d * (y + height) + f + reach);
    if (!touches(contour.bounds)) return;
    const { distances, length } = contour;
    if (distances.length <= CHUNK + 1) return cutPiece(contour, from, to, sink);

    const boxes = chunksOf(contour);
    const endOf = (chunk: number): number => distances[(chunk + 1) * CHUNK] ?? length;
    const stretches: { from: number; to: number }[] = [];
    for (let i = firstIndex(boxes.length, (k) => endOf(k) > from); i < boxes.length && distances[i * CHUNK] < to; i++) {
      if (!touches(boxes[i])) continue;
      const start = Math.max(distances[i * CHUNK], from);
      const end = Math.min(endOf(i), to);
      const last = stretches.at(-1);
      if (last?.to === start) last.to = end;
      else stretches.push({ from: start, to: end });
    }

    // Where a closed contour meets its own start there must be a join, not two caps.
    const wraps = contour.closed && stretches.length > 1 && stretches[0].from === 0 && stretches.at(-1)?.to === length;
    const opening = wraps ? stretches.shift() : undefined;
    for (const stretch of stretches) cutPiece(contour, stretch.from, stretch.to, sink);
    if (opening) cutContour(contour, opening.from, opening.to, sink, false);
  };
  return Object.assign(cut, { touches: (box: Box) => damage.touchesBox(box) });
}
