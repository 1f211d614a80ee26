/** Which way a hand makes a stroke, and where it begins a loop. The habits are those of the sketches of Quick, Draw! */
import { clamp } from '../../base/geometry/numbers.js';
import { cheapest } from '../../base/lists.js';
import { firstPoint, gestureOf, isReversible, lastPoint, reverseGesture, type Gesture } from './gestures.js';
import type { Paper } from './paper.js';
import { isDashed, rotatePiece } from './pieces.js';
import { agreement, areaWithin, diagonalOf, gapBetween, headingOf, type Point } from './points.js';

/** A stroke whose ends lie within this share of its size goes round, as a loop does. */
const NEARLY_CLOSED = 0.2;
/** In the choice of where to begin a loop: what each pixel below its top costs, and what a corner is worth. */
const LOW_START = 0.6;
const CORNER = 12;
const MOST_ENTRIES = 10;

/**
 * The gesture as a hand would make it from `pen`. It goes against its habit if that saves more than `habit` pixels of
 * travel.
 */
export function directed(gesture: Gesture, pen: Point | undefined, habit: number, paper: Paper): Gesture {
  if (!isReversible(gesture)) return gesture;
  if (canRotate(gesture)) {
    const turned = gestureOf([rotatePiece(gesture.pieces[0], entryOf(gesture, pen, habit), paper)], 'line', paper);
    return goesAgainstHabit(gesture) ? reverseGesture(turned, paper) : turned;
  }
  const saved = pen ? gapBetween(pen, firstPoint(gesture)) - gapBetween(pen, lastPoint(gesture)) : 0;
  return saved > (goesAgainstHabit(gesture) ? -habit : habit) ? reverseGesture(gesture, paper) : gesture;
}

/** The gesture from the end that is nearer to a point. */
export function startingNear(gesture: Gesture, point: Point, paper: Paper): Gesture {
  return directed(gesture, point, 0, paper);
}

/** Some of the points at which it may be begun. */
export function entriesOf(gesture: Gesture): Point[] {
  const { samples } = gesture;
  if (!canRotate(gesture))
    return isReversible(gesture) ? [firstPoint(gesture), lastPoint(gesture)] : [firstPoint(gesture)];
  const count = clamp(Math.round(gesture.length / 10), 2, MOST_ENTRIES);
  return Array.from({ length: count }, (_, i) => samples[Math.floor((i * samples.length) / count)]);
}

/** About where it begins and ends, for a pen that takes it up at the nearest place. */
export function endsFrom(gesture: Gesture, pen: Point): { from: Point; to: Point } {
  const from = cheapest(entriesOf(gesture), (entry) => gapBetween(pen, entry))!;
  if (canRotate(gesture)) return { from, to: from };
  return { from, to: from === firstPoint(gesture) ? lastPoint(gesture) : firstPoint(gesture) };
}

/** Dashes begin where their loop does. */
function canRotate({ kind, closed, pieces: [piece] }: Gesture): boolean {
  return kind === 'line' && closed && !isDashed(piece);
}

/** A hand goes down and to the right, and round a loop anticlockwise. */
function goesAgainstHabit(gesture: Gesture): boolean {
  const [first, last] = [firstPoint(gesture), lastPoint(gesture)];
  if (gapBetween(first, last) < NEARLY_CLOSED * diagonalOf(gesture.bounds)) return areaWithin(gesture.samples) > 0;
  return last.x - first.x + (last.y - first.y) < 0;
}

/** The distance along a loop at which to begin: high up, near the pen, and at a corner if there is one. */
function entryOf({ samples, bounds, pieces: [{ contour }] }: Gesture, pen: Point | undefined, habit: number): number {
  const joints = new Set(contour.distances);
  const ring = samples.slice(0, -1);
  const pull = LOW_START * Math.min(habit / 40, 1);
  const best = cheapest(ring.keys(), (i) => {
    const sample = ring[i];
    const bend = 1 - agreement(headingOf(ring.at(i - 1)!, sample), headingOf(sample, samples[i + 1]));
    const travel = pen ? gapBetween(pen, sample) : (sample.x - bounds.x) / 4;
    return (
      (joints.has(sample.distance) ? 0 : habit) +
      travel +
      (pen ? pull : 1) * (sample.y - bounds.y) -
      Math.min(CORNER, habit) * Math.min(2 * bend, 1)
    );
  });
  return ring[best ?? 0].distance;
}
