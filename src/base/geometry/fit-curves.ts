import { coordinateAt } from './bezier.js';
import { clamp } from './numbers.js';
import { CLOSE, CUBIC, LINE, MOVE, type PathData } from './path-data.js';

interface Point {
  readonly x: number;
  readonly y: number;
}

/** In pixels: how far a curve may be from the points. */
const TOLERANCE = 0.3;
/** A corner turns by this many radians within `REACH` points to either side. */
const CORNER = 0.6;
const REACH = 3;

const minus = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });
const dot = (a: Point, b: Point): number => a.x * b.x + a.y * b.y;
const cross = (a: Point, b: Point): number => a.x * b.y - a.y * b.x;
const along = (from: Point, way: Point, distance: number): Point => ({
  x: from.x + way.x * distance,
  y: from.y + way.y * distance,
});

function unit({ x, y }: Point): Point {
  const length = Math.hypot(x, y) || 1;
  return { x: x / length, y: y / length };
}

/** Adds to `path` lines and curves that pass through x, y pairs about a pixel apart, and keep their corners. */
export function fitCurves(pairs: readonly number[], closed: boolean, path: PathData): void {
  let points = Array.from({ length: pairs.length / 2 }, (_, i) => ({ x: pairs[2 * i], y: pairs[2 * i + 1] }));
  let corners = cornersOf(points, closed);
  const isSmooth = closed && !corners.length;
  if (closed) {
    // A hand begins at the top left.
    const rank = (i: number): number => points[i].x + 2 * points[i].y;
    const start = (isSmooth ? [...points.keys()] : corners).reduce((best, i) => (rank(i) < rank(best) ? i : best));
    corners = corners.map((i) => (i - start + points.length) % points.length).sort((a, b) => a - b);
    points = [...points.slice(start), ...points.slice(0, start + 1)];
  }
  const last = points.length - 1;
  const ends = [...new Set([0, ...corners, last])];
  path.verbs.push(MOVE);
  path.points.push(points[0].x, points[0].y);
  for (let i = 1; i < ends.length; i++) {
    const part = points.slice(ends[i - 1], ends[i] + 1);
    const through = isSmooth && last > 2 * REACH && unit(minus(points[2], points[last - 2]));
    const [out, back] = through
      ? [through, { x: -through.x, y: -through.y }]
      : [leaving(part), leaving([...part].reverse())];
    fitPart(part, out, back, path);
  }
  if (closed) path.verbs.push(CLOSE);
}

function cornersOf(points: readonly Point[], closed: boolean): number[] {
  const count = points.length;
  const at = (i: number): Point => points[closed ? (i + REACH * count) % count : clamp(i, 0, count - 1)];
  const turns = points.map((point, i) => {
    const [before, after] = [minus(point, at(i - REACH)), minus(at(i + REACH), point)];
    return Math.abs(Math.atan2(cross(before, after), dot(before, after)));
  });
  const turnAt = (i: number): number => turns[(i + REACH * count) % count];
  const isPeak = (i: number): boolean =>
    [1, 2].every((gap) => turns[i] > turnAt(i - gap) && turns[i] >= turnAt(i + gap));
  return [...turns.keys()].filter((i) => turns[i] > CORNER && isPeak(i));
}

/** The direction in which a line leaves its first point. Pixels round a corner off, so the very first is passed over. */
function leaving(points: readonly Point[]): Point {
  const last = points.length - 1;
  return unit(minus(points[Math.min(1 + REACH, last)], points[last > 2 * REACH ? 1 : 0]));
}

/** One cubic by least squares, split where it is furthest off. `out` and `back` point inwards from the ends. */
function fitPart(points: readonly Point[], out: Point, back: Point, path: PathData): void {
  const [first, last] = [points[0], points[points.length - 1]];
  const chord = minus(last, first);
  const span = Math.hypot(chord.x, chord.y);
  const isOnChord = (point: Point): boolean => Math.abs(cross(chord, minus(point, first))) <= TOLERANCE * span;
  if (points.length < 4 || (span > 0 && points.every(isOnChord))) {
    path.verbs.push(LINE);
    path.points.push(last.x, last.y);
    return;
  }

  let length = 0;
  const distances = points.map(
    (point, i) => (length += i && Math.hypot(point.x - points[i - 1].x, point.y - points[i - 1].y)),
  );
  const shares = distances.map((distance) => distance / length);
  const [reachOut, reachBack] = handlesOf(points, shares, out, back).map((reach) =>
    reach > 0 && reach < length ? reach : length / 3,
  );
  const curve = [first, along(first, out, reachOut), along(last, back, reachBack), last].flatMap(({ x, y }) => [x, y]);

  let [worst, worstError] = [0, TOLERANCE];
  for (let i = 1; i < points.length - 1; i++) {
    const off = minus(points[i], { x: coordinateAt(curve, 0, shares[i]), y: coordinateAt(curve, 1, shares[i]) });
    const error = Math.abs(cross(off, unit(minus(points[i + 1], points[i - 1]))));
    if (error > worstError) [worst, worstError] = [i, error];
  }
  if (!worst) {
    path.verbs.push(CUBIC);
    path.points.push(...curve.slice(2));
    return;
  }
  // Not too near an end, or a long line would be nibbled at.
  const split = Math.round(clamp(worst, points.length * 0.2, points.length * 0.8 - 1));
  const through = unit(minus(points[Math.min(split + 2, points.length - 1)], points[Math.max(split - 2, 0)]));
  fitPart(points.slice(0, split + 1), out, { x: -through.x, y: -through.y }, path);
  fitPart(points.slice(split), through, back, path);
}

/** The lengths of a cubic's two handles that bring it nearest to the points. */
function handlesOf(points: readonly Point[], shares: readonly number[], out: Point, back: Point): number[] {
  const [first, last] = [points[0], points[points.length - 1]];
  let [outOut, outBack, backBack, outRest, backRest] = [0, 0, 0, 0, 0];
  shares.forEach((t, i) => {
    const [weightOut, weightBack] = [3 * t * (1 - t) ** 2, 3 * t * t * (1 - t)];
    const rest = minus(points[i], along(first, minus(last, first), weightBack + t ** 3));
    outOut += weightOut ** 2;
    outBack += weightOut * weightBack * dot(out, back);
    backBack += weightBack ** 2;
    outRest += weightOut * dot(out, rest);
    backRest += weightBack * dot(back, rest);
  });
  const determinant = outOut * backBack - outBack ** 2;
  return [
    (outRest * backBack - backRest * outBack) / determinant,
    (backRest * outOut - outRest * outBack) / determinant,
  ];
}
