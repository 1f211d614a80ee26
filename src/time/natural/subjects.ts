/** Sorts a picture into its subjects and its background. Shares were tuned on real logos and illustrations. */
import { contains, grow, transformBox, type Box } from '../../base/geometry/box.js';
import { connected, sortedBy, split, sumOf } from '../../base/lists.js';
import { memo } from '../../base/memo.js';
import type { Outline } from '../../drawing/picture.js';
import { NEAR } from './contacts.js';
import { boundsOfShapes, firstPoint, outlineOfGesture, type Gesture } from './gestures.js';
import { hostsAround } from './grid.js';
import type { Label } from './labels.js';
import { sampleContour, type Paper } from './paper.js';
import { boundsOfAll, diagonalOf, encloses } from './points.js';
import { shadeTest } from './shades.js';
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

/** The most for a speck, as a share of the picture's diagonal. */
const SPECK = 0.05;
/** A picture with more strong lines than this may be a scene. */
const SCENE = 24;
/** What is smaller than this share of its host is one of its details. */
const DETAIL = 0.45;
/** A subject's shadow may reach past it by this share of its size. */
const OVERHANG = 0.08;

export function compose(survey: Survey): Composition {
  const { gestures, labels, contacts, strengths, paper } = survey;
  const size = diagonalOf(boundsOfAll([...gestures, ...labels]));
  const [faint, clear] = split(gestures, shadeTest(survey, size));
  // All that stands on the ground, or touches a horizon or a frame, would be one thing with it.
  const isGround = memo((gesture: Gesture): boolean => {
    const { width, height } = gesture.bounds;
    const isLong = width > 0.85 * paper.box.width || (width > 0.4 * size && height < 0.02 * size);
    return (clear.length > SCENE && isLong) || isLand(outlineOfGesture(gesture), paper);
  });
  const joins = contacts.filter(([one, other]) => !isGround(one) && !isGround(other));
  const all = connected(clear, joins).map((own): Subject => {
    const weight = sumOf(own, (gesture) => gesture.length * (strengths.of(gesture) + 32));
    return { gestures: own, bounds: boundsOfAll(own), weight, faint: [], labels: [], guests: [] };
  });

  // A horizon or the rim of a backdrop surrounds nothing, and comes after what lies before it.
  const [grounds, figures] = split(
    all,
    ({ gestures: [only] }) =>
      isGround(only) && (!only.closed || strengths.isFaint(only) || isLand(outlineOfGesture(only), paper)),
  );
  const { kept, outermost } = nest(figures);
  outermost.push(...grounds.map((ground) => ({ ...ground, weight: ground.weight / 16 })));
  const around = hostsAround(kept, NEAR);
  const loose = labels.filter((label) => !around(label.bounds)[0]?.labels.push(label));
  const hostOf = (gesture: Gesture): Subject | undefined => {
    const host = around(gesture.bounds).at(0);
    // What shows of a larger shape between a subject's limbs is still the backdrop's.
    const room = host && grow(host.bounds, OVERHANG * diagonalOf(host.bounds));
    return room && contains(room, boundsOfShapes(gesture, paper)) ? host : undefined;
  };
  const behind = faint.filter((gesture) => !hostOf(gesture)?.faint.push(gesture));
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

/** Whether a shape fills the foot of the picture from corner to corner, as a field or the sea does. */
function isLand({ fill, track }: Outline, paper: Paper): boolean {
  const { x, y, width, height } = transformBox(track.bounds, paper.matrix);
  const { width: across, height: down } = paper.box;
  if (!fill || x > 1 || x + width < across - 1 || y < 0.3 * down || y + height < down - 1) return false;
  const rim = sampleContour(track.contours[0], paper);
  return [NEAR, across - NEAR].every((corner) => encloses(rim, { x: corner, y: down - NEAR }));
}

/** Gives each subject to the smallest that surrounds it, as a guest or as details. */
function nest(all: readonly Subject[]): { kept: Subject[]; outermost: Subject[] } {
  const around = hostsAround(all, 2);
  const rimOf = memo(({ gestures, bounds }: Subject) =>
    gestures.find((gesture) => gesture.closed && contains(grow(gesture.bounds, NEAR), bounds)),
  );
  const kept: Subject[] = [];
  const outermost: Subject[] = [];
  for (const subject of sortedBy(all, ({ bounds }) => diagonalOf(bounds))) {
    const size = diagonalOf(subject.bounds);
    const host = around(subject.bounds).find(
      (other) => diagonalOf(other.bounds) > size && !liesOff(subject, rimOf(other)),
    );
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

/** What is within the bounds of a subject may still be outside the loop that goes round all of that. */
function liesOff({ gestures: [first] }: Subject, rim: Gesture | undefined): boolean {
  return !!rim && !encloses(rim.samples, firstPoint(first));
}
