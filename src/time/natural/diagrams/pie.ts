/** Reads a pie chart, or a ring. Lengths are on the paper. */
import { groupBy } from '../../../base/batches.js';
import { transformBox, type Box } from '../../../base/geometry/box.js';
import { cheapest, connected, sortedBy, split, sumOf } from '../../../base/lists.js';
import type { Outline } from '../../../drawing/picture.js';
import { outlineOfGesture, type Gesture } from '../gestures.js';
import { Hand } from '../hand.js';
import type { Label } from '../labels.js';
import { sampleContour, type Paper } from '../paper.js';
import { boundsOfAll, centreOf, diagonalOf, gapBetween, gapBetweenBoxes, type Point } from '../points.js';
import type { Survey } from '../survey.js';
import { inkOf } from './chart.js';
import { splitTitles, writeApart } from './flow.js';

/** A slice reaches to within this share of the pie's radius. Between them the slices go this much of the way round. */
const ON_THE_RIM = 0.03;
const WHOLE = 0.9;

export interface Slice {
  readonly gestures: readonly Gesture[];
  /** Points of its arc. */
  readonly arc: readonly Point[];
}

export interface Pie {
  readonly centre: Point;
  /** Clockwise from the top. */
  readonly slices: readonly Slice[];
}

/** There is none unless filled shapes share the rim of a circle between them, and a text says what they are. */
export function findPie({ gestures, labels, contacts, paper }: Survey): Pie | undefined {
  if (labels.filter(({ text }) => text).length < 2) return undefined;
  const largest = cheapest(connected(gestures, contacts), (group) => -diagonalOf(boundsOfAll(group))) ?? [];
  const shapes = [...groupBy(largest, outlineOfGesture)].filter(([{ fill }]) => fill);
  const disc = boundsOfAll(shapes.map(([{ track }]) => ({ bounds: transformBox(track.bounds, paper.matrix) })));
  const [centre, radius] = [centreOf(disc), disc.width / 2];
  const round = 2 * Math.PI * radius;
  const slices = shapes
    .map(([outline, own]) => ({ gestures: own, arc: arcOf(outline, centre, radius, paper) }))
    .filter(({ arc }) => arc.length > 1 && arc.length * paper.step < round);
  const covered = sumOf(slices, ({ arc }) => arc.length * paper.step) / round;
  if (slices.length < 2 || covered < WHOLE || covered > 2) return undefined;
  const angleOf = ({ arc }: Slice): number => {
    const [x, y] = [sumOf(arc, (at) => at.x - centre.x), sumOf(arc, (at) => at.y - centre.y)];
    return Math.atan2(-x, y);
  };
  return { centre, slices: sortedBy(slices, angleOf) };
}

function arcOf({ track }: Outline, centre: Point, radius: number, paper: Paper): Point[] {
  const points = track.contours.flatMap((contour) => sampleContour(contour, paper));
  const beyond = (point: Point): number => gapBetween(point, centre) / radius - 1;
  return points.some((point) => beyond(point) > ON_THE_RIM)
    ? []
    : points.filter((point) => beyond(point) > -ON_THE_RIM);
}

/** The title, and then one slice at a time with its labels and its key. */
export function drawPie({ centre, slices }: Pie, survey: Survey, hand: Hand): void {
  const own = new Set(slices.flatMap(({ gestures }) => gestures));
  const inks = new Set(slices.map(({ gestures }) => inkOf(gestures[0])));
  const others = survey.gestures.filter((gesture) => !own.has(gesture));
  const [keys, rest] = split(others, (gesture) => inks.has(inkOf(gesture)));
  const [titles, labels] = splitTitles(survey.labels, survey.gestures);
  const sliceTowards = (box: Box): Slice | undefined => {
    const at = centreOf(box);
    const isCentral = gapBetween(at, centre) < box.height;
    return isCentral
      ? undefined
      : cheapest(slices, ({ arc }) => Math.min(...arc.map((point) => gapBetween(point, at))));
  };
  const keyOf = ({ bounds, height }: Label): Gesture | undefined =>
    cheapest(keys, (key) =>
      gapBetweenBoxes(key.bounds, bounds) < height ? Math.abs(centreOf(key.bounds).y - centreOf(bounds).y) : Infinity,
    );
  const named = groupBy(labels, (label) => keyOf(label) ?? sliceTowards(label.bounds));
  const keysByInk = groupBy(keys, inkOf);

  writeApart([titles], hand);
  for (const slice of slices) {
    hand.begin();
    hand.tour(slice.gestures);
    hand.writeAll(named.get(slice) ?? []);
    const ink = inkOf(slice.gestures[0]);
    // Two slices may have one colour.
    for (const key of keysByInk.get(ink)?.splice(0) ?? []) {
      hand.draw(key);
      hand.writeAll(named.get(key) ?? []);
    }
  }
  hand.tour(rest, { minor: true });
  writeApart([named.get(undefined) ?? []], hand);
}
