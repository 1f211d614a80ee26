import { batchesOf } from '../../base/batches.js';
import { corners, grow, type Box } from '../../base/geometry/box.js';
import { splitAtGaps } from '../../base/geometry/reading-order.js';
import { split, sumOf } from '../../base/lists.js';
import type { Gesture } from './gestures.js';
import { Hand } from './hand.js';
import { bandOf, gesturesOfLabel, type Label } from './labels.js';
import { inPageOrder } from './page.js';
import { boundsOfAll, diagonalOf } from './points.js';
import { compose, type Subject } from './subjects.js';
import type { Survey } from './survey.js';
import { ranksBy, tour } from './tour.js';

/** A picture with this share of its line in writing is read like a page. */
const MOSTLY_WRITING = 0.3;
/** A gesture with this share of its subject's size, or of the length of the longest, is one of its big forms. */
const BIG = 0.3;
/** A subject with no more gestures than this is drawn in one go. */
const SIMPLE = 10;

/** Draws any picture: its subjects one at a time, from the weightiest on, and then its words. Gives its background, which is left to draw. */
export function drawIllustration(survey: Survey, hand: Hand): readonly Gesture[] {
  const { subjects, labels, background } = compose(survey);
  const lengthOf = (gestures: readonly Gesture[]): number => sumOf(gestures, ({ length }) => length);
  const writing = lengthOf(labels.flatMap(gesturesOfLabel));
  if (writing > MOSTLY_WRITING * (writing + lengthOf(survey.gestures))) {
    drawPage([...subjects, ...labels], hand);
  } else {
    drawSubjects(subjects, hand);
    drawPage(labels, hand);
  }
  return background;
}

/** A mark that is made of many bits is still one thing. */
function drawPage(items: readonly (Subject | Label)[], hand: Hand): void {
  const boxOf = (item: Subject | Label): Box => ('words' in item ? bandOf(item) : item.bounds);
  const inOrder = markAndName(items).flatMap((part) => inPageOrder(part, boxOf));
  for (const [isWriting, batch] of batchesOf(inOrder, (item) => 'words' in item)) {
    if (!isWriting) drawSubjects(batch as Subject[], hand, batch.length > 1);
    for (const label of isWriting ? (batch as Label[]) : []) {
      hand.begin();
      hand.write(label, true);
    }
  }
}

/** What lies to one side of a single line of writing is not cut into the rows above and below that. */
function markAndName(items: readonly (Subject | Label)[]): (readonly (Subject | Label)[])[] {
  const [name, mark] = split(items, (item) => 'words' in item);
  if (name.length !== 1 || !mark.length) return [items];
  const sides = [name, mark].map((part) => ({ part, box: coreOf(boundsOfAll(part)) }));
  const columns = splitAtGaps(sides, 'x', 'width');
  return columns.length > 1 ? columns.map(([{ part }]) => part) : [items];
}

/** A box without the margin in which it may overlap its neighbours. */
function coreOf(box: Box): Box {
  return grow(box, -Math.min(box.width, box.height) / 4);
}

function drawSubjects(subjects: readonly Subject[], hand: Hand, asOne = false): void {
  const heaviest = subjects.reduce((most, { weight }) => Math.max(most, weight), 0);
  const reach = diagonalOf(boundsOfAll(subjects)) * Math.min(Math.sqrt(6 / subjects.length), 1);
  const lefts = ranksBy(subjects, ({ bounds }) => bounds.x + bounds.y / 2);
  const stops = subjects.map((item) => {
    const points = corners(coreOf(item.bounds));
    const entries = [0, 2, 4, 6].map((i) => ({ x: points[i], y: points[i + 1] }));
    return { item, entries, reluctance: reach * (1 - Math.sqrt(item.weight / heaviest) + 0.3 * lefts.get(item)!) };
  });
  hand.begin();
  tour(stops, undefined, (subject) => {
    // A small neighbour is not worth a step of its own.
    if (!asOne && subject.weight > heaviest / 12) hand.begin();
    drawSubject(subject, hand);
    return hand.pen!;
  });
}

export function drawSubject({ gestures, bounds, faint, labels, guests }: Subject, hand: Hand): void {
  drawForms(gestures, bounds, hand);
  hand.tour(faint, { minor: true });
  if (labels.length && guests.length) return drawPage([...guests, ...labels], hand);
  hand.writeAll(labels);
  if (guests.length) drawSubjects(guests, hand);
}

/** Big forms first, and then their details. */
export function drawForms(gestures: readonly Gesture[], bounds: Box, hand: Hand): void {
  const longest = gestures.reduce((most, { length }) => Math.max(most, length), 0);
  const isBig = (gesture: Gesture): boolean =>
    gestures.length <= SIMPLE ||
    diagonalOf(gesture.bounds) > BIG * diagonalOf(bounds) ||
    gesture.length > 2 * BIG * longest;
  const [forms, details] = split(gestures, isBig);
  hand.tour(forms, { afresh: true });
  hand.tour(details);
}
