/** Sorts a picture into its subjects and its background. Shares were tuned on real logos and illustrations. */
import { tangentAt } from '../../base/geometry/bezier.js';
import { contains, transformBox, type Box } from '../../base/geometry/box.js';
import { segment } from '../../base/geometry/contour.js';
import { cheapest, connected, sortedBy, split, sumOf } from '../../base/lists.js';
import { memo } from '../../base/memo.js';
import type { Outline } from '../../drawing/picture.js';
import { NEAR } from './contacts.js';
import { outlineOfGesture, type Gesture } from './gestures.js';
import { hostsAround } from './grid.js';
import type { Label } from './labels.js';
import { sampleContour, type Paper } from './paper.js';
import { areaWithin, boundsOfAll, diagonalOf } from './points.js';
import type { Survey } from './survey.js';

/** Lines that belong together, with what lies among them. */
export interface Subject {
  readonly gestures: Gesture[];
  readonly bounds: Box;
  /** Its length of line, by how well that shows. */
  weight: number;
  readonly faint: Gesture[];
  readonly labels: Label[];
  /** What lies within it, and is large enough to be drawn for itself. */
  readonly guests: Subject[];
}

export interface Composition {
  readonly subjects: readonly Subject[];
  /** Those that lie on no subject. */
  readonly labels: readonly Label[];
  /** Backdrops, shadows and specks. */
  readonly background: readonly Gesture[];
}

/** As shares of the picture's diagonal: the most for a speck, and the least for a pale body. */
const SPECK = 0.05;
const BODY = 0.25;
/** A pale body has this share of the strong lines on it, and fills this share of its bounds. */
const HOLDS = 0.1;
const SOLID = 0.55;
/** A picture with more strong lines than this may be a scene. */
const SCENE = 24;
/** What is smaller than this share of its host is one of its details. */
const DETAIL = 0.45;

export function compose({ gestures, labels, contacts, strengths, paper }: Survey): Composition {
  const size = diagonalOf(boundsOfAll([...gestures, ...labels]));
  const strong = gestures.filter((gesture) => !strengths.isFaint(gesture));
  const holdsEnough = (bounds: Box): boolean =>
    sumOf(strong, (gesture) => (contains(bounds, gesture.bounds) ? gesture.length : 0)) >
    HOLDS * sumOf(strong, ({ length }) => length);
  const isBody = memo(
    (outline: Outline) =>
      isPaleBody(outline, size, paper) && holdsEnough(transformBox(outline.track.bounds, paper.matrix)),
  );
  const [faint, clear] = split(gestures, (gesture) => strengths.isFaint(gesture) && !isBody(outlineOfGesture(gesture)));
  // All that stands on the ground, or touches a horizon or a frame, would be one thing with it.
  const isGround = ({ bounds: { width, height } }: Gesture): boolean =>
    clear.length > SCENE && (width > 0.85 * paper.box.width || (width > 0.4 * size && height < 0.02 * size));
  const joins = contacts.filter(([one, other]) => !isGround(one) && !isGround(other));
  const all = connected(clear, joins).map((own): Subject => {
    const weight = sumOf(own, (gesture) => gesture.length * (strengths.of(gesture) + 32));
    return { gestures: own, bounds: boundsOfAll(own), weight, faint: [], labels: [], guests: [] };
  });

  // A horizon or the rim of a backdrop surrounds nothing, and comes after what lies before it.
  const [grounds, figures] = split(
    all,
    ({ gestures: [only] }) => isGround(only) && (!only.closed || strengths.isFaint(only)),
  );
  const { kept, outermost } = nest(figures);
  outermost.push(...grounds.map((ground) => ({ ...ground, weight: ground.weight / 16 })));
  const around = hostsAround(kept, NEAR);
  const loose = labels.filter((label) => !around(label.bounds)[0]?.labels.push(label));
  const behind = faint.filter((gesture) => !around(gesture.bounds)[0]?.faint.push(gesture));
  // Where all is small, nothing is a speck.
  const largest = outermost.reduce((most, { bounds }) => Math.max(most, diagonalOf(bounds)), 0);
  const isSpeck = ({ bounds, labels: own }: Subject): boolean =>
    diagonalOf(bounds) < Math.min(SPECK * size, largest / 4) && !own.length;
  const [specks, subjects] = split(outermost, isSpeck);
  return { subjects, labels: loose, background: [...behind, ...specks.flatMap(allOf)] };
}

function allOf({ gestures, faint, guests }: Subject): Gesture[] {
  return [...gestures, ...faint, ...guests.flatMap(allOf)];
}

/** Gives each subject to the smallest that surrounds it, as a guest or as details. */
function nest(all: readonly Subject[]): { kept: Subject[]; outermost: Subject[] } {
  const around = hostsAround(all, 2);
  const kept: Subject[] = [];
  const outermost: Subject[] = [];
  for (const subject of sortedBy(all, ({ bounds }) => diagonalOf(bounds))) {
    const size = diagonalOf(subject.bounds);
    const host = around(subject.bounds).find(({ bounds }) => diagonalOf(bounds) > size);
    if (host) host.weight += subject.weight;
    if (
      host &&
      !subject.guests.length &&
      (subject.gestures.length < 4 || size < DETAIL * diagonalOf(host.bounds) * 0.5)
    ) {
      for (const gesture of subject.gestures) host.gestures.push(gesture);
    } else {
      (host?.guests ?? outermost).push(subject);
      kept.push(subject);
    }
  }
  return { kept, outermost };
}

/** A large, pale shape is a backdrop if it is a smooth blob or reaches across the picture. With corners it is a body. */
function isPaleBody(outline: Outline, size: number, paper: Paper): boolean {
  const bounds = transformBox(outline.track.bounds, paper.matrix);
  const spans = bounds.width > 0.97 * paper.box.width && bounds.height > 0.6 * paper.box.height;
  if (!outline.fill || spans || diagonalOf(bounds) < BODY * size || Math.min(bounds.width, bounds.height) < 0.15 * size)
    return false;
  const contour = cheapest(outline.track.contours, ({ length }) => -length)!;
  const area = sumOf(outline.track.contours, (each) => Math.abs(areaWithin(sampleContour(each, paper))));
  if (outline.track.contours.length > 2 || area < SOLID * bounds.width * bounds.height) return false;
  let [corners, straight] = [0, 0];
  for (let i = 0; i < contour.joints.length - 1; i++) {
    const [curve, next] = [segment(contour, i), segment(contour, (i + 1) % (contour.joints.length - 1))];
    const [[x, y], [nextX, nextY]] = [tangentAt(curve, 1), tangentAt(next, 0)];
    if (x * nextX + y * nextY < 0.7) corners++;
    if (curve.length === 4) straight += contour.distances[i + 1] - contour.distances[i];
  }
  return corners > 5 || straight > 0.6 * contour.length;
}
