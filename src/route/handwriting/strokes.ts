import {
  evenly,
  gap,
  headingTo,
  indexAt,
  lengthOf,
  medianRadius,
  type Dab,
  type Heading,
  type PenStroke,
} from './dab.js';
import { walk, type Joint } from './skeleton.js';

/** A centre line between two junctions or ends. */
interface Branch {
  readonly dabs: readonly Joint[];
  readonly ends: End[];
}

/** One end of a branch, as seen from the junction that it leaves. */
interface End {
  readonly branch: Branch;
  readonly atStart: boolean;
  junction?: Junction;
  /** The end by which the stroke goes on. */
  partner?: End;
}

interface Junction {
  joints: Joint[];
  ends: End[];
}

/** Junctions closer than this many radii are one. Those of a slanted crossing may be further apart. */
const NEAR = 1.2;
const SLANTED = 4;
/** The cosines of the sharpest bends at which a stroke goes on through a junction, and through a slanted crossing. */
const ONWARDS = 0.35;
const STRAIGHT = 0.87;
/** In pixels. */
export const SPACING = 1.5;

/** Joins the branches of a skeleton into strokes, straight on through each junction. A closed one ends where it begins. */
export function strokesOf(joints: readonly Joint[]): PenStroke[] {
  const { branches, junctions } = branchesOf(joints);
  if (!branches.size) return joints.length ? [[joints[0]]] : [];
  mergeJunctions(branches, junctions);
  for (const { ends } of junctions) pairEnds(ends);

  const strokes: PenStroke[] = [];
  const follow = (first: End): void => {
    const dabs: Dab[] = [];
    let end: End | undefined = first;
    for (; end && branches.delete(end.branch); end = opposite(end).partner) {
      const own = clearOfJunctions(end);
      dabs.push(...approach(end, own), ...own, ...approach(opposite(end), [...own].reverse()));
    }
    if (dabs.length) strokes.push(evenly(end ? [...dabs, dabs[0]] : dabs, SPACING));
  };
  for (const { ends } of [...branches]) for (const end of ends) if (!end.partner) follow(end);
  for (const { ends } of [...branches]) follow(ends[0]);
  return strokes;
}

function branchesOf(joints: readonly Joint[]): { branches: Set<Branch>; junctions: Set<Junction> } {
  const branches = new Set<Branch>();
  const junctions = new Map<Joint, Junction>();
  const stops = joints.filter(({ neighbours }) => neighbours.length !== 2);
  const order = new Map(joints.map((joint, i) => [joint, i]));
  for (const stop of stops.length ? stops : joints.slice(0, 1)) {
    for (const next of stop.neighbours) {
      const dabs = walk(stop, next);
      const [last, beforeLast] = [dabs[dabs.length - 1], dabs[dabs.length - 2]];
      // Each is walked from both its ends.
      if ((order.get(stop)! - order.get(last)! || order.get(next)! - order.get(beforeLast)!) > 0) continue;
      const branch: Branch = { dabs, ends: [] };
      for (const [joint, atStart] of [
        [stop, true],
        [last, false],
      ] as const) {
        if (joint.neighbours.length > 1 && !junctions.has(joint)) junctions.set(joint, { joints: [joint], ends: [] });
        const end = { branch, atStart, junction: junctions.get(joint) };
        branch.ends.push(end);
        end.junction?.ends.push(end);
      }
      branches.add(branch);
    }
  }
  return { branches, junctions: new Set(junctions.values()) };
}

function mergeJunctions(branches: Set<Branch>, junctions: Set<Junction>): void {
  const byLength = [...branches]
    .map((branch) => ({ branch, length: lengthOf(branch.dabs) }))
    .sort((a, b) => a.length - b.length);
  for (const { branch, length } of byLength) {
    const [one, other] = branch.ends.map(({ junction }) => junction);
    if (!one || !other || one === other) continue;
    const [near, far] = [one, other].map(({ ends }) => ends.filter((end) => end.branch !== branch));
    const radii = length / Math.max(radiusOf(one), radiusOf(other));
    if (radii > NEAR && !(radii < SLANTED && isCrossing(near, far))) continue;
    one.joints = [...one.joints, ...other.joints];
    one.ends = [...near, ...far];
    for (const end of far) end.junction = one;
    branches.delete(branch);
    junctions.delete(other);
  }
}

function isCrossing(near: readonly End[], far: readonly End[]): boolean {
  if (near.length !== 2 || far.length !== 2) return false;
  return [0, 1].some((i) => straightness(near[0], far[i]) > STRAIGHT && straightness(near[1], far[1 - i]) > STRAIGHT);
}

/** The straightest first. Two that are alone always go on into each other. */
function pairEnds(ends: readonly End[]): void {
  const pairs = ends.flatMap((one, i) =>
    ends.slice(i + 1).map((other) => ({ one, other, score: straightness(one, other) })),
  );
  for (const { one, other, score } of pairs.sort((a, b) => b.score - a.score)) {
    if (one.partner || other.partner || (score < ONWARDS && ends.length > 2)) continue;
    one.partner = other;
    other.partner = one;
  }
}

/** The cosine of the bend from one end into another. It is less where the two are side by side, or differ in width. */
function straightness(one: End, other: End): number {
  const [[start, ahead], [otherStart, otherAhead]] = [one, other].map(leadOf);
  const [out, back, across] = [
    headingTo(start, ahead),
    headingTo(otherAhead, otherStart),
    headingTo(otherAhead, ahead),
  ];
  const cosine = (a: Heading, b: Heading): number => a.x * b.x + a.y * b.y;
  const alike = Math.min(ahead.r, otherAhead.r) / Math.max(ahead.r, otherAhead.r);
  return Math.min(cosine(out, back), cosine(out, across), cosine(back, across)) - 0.15 * (1 - alike);
}

/** Two dabs that give a branch's direction, far enough out for the junction not to bend it. */
function leadOf(end: End): [Dab, Dab] {
  const dabs = outwards(end);
  const { r } = dabs[0];
  const far = indexAt(dabs, 2.2 * r);
  return [dabs[Math.min(indexAt(dabs, r), far >> 1)], dabs[far]];
}

function outwards({ branch: { dabs }, atStart }: End): readonly Joint[] {
  return atStart ? dabs : [...dabs].reverse();
}

function opposite(end: End): End {
  return end.branch.ends[end.atStart ? 1 : 0];
}

function radiusOf({ joints }: Junction): number {
  return Math.max(...joints.map(({ r }) => r));
}

/** A branch from one end on, without the dabs that junctions have swollen, and those that a free end has to spare. */
function clearOfJunctions(end: End): Dab[] {
  const dabs = outwards(end);
  const length = lengthOf(dabs);
  const cutAt = (at: End): number => {
    const own = outwards(at);
    if (at.junction) return at.junction.ends.length > 2 ? indexAt(own, Math.min(1.1 * own[0].r, length * 0.4)) : 0;
    const ahead = own.slice(0, Math.min(indexAt(own, 2 * medianRadius(own)), own.length >> 1));
    return Math.max(
      ahead.findLastIndex((dab) => gap(dab, own[0]) + own[0].r <= 1.05 * dab.r + 0.3),
      0,
    );
  };
  const first = Math.min(cutAt(end), dabs.length - 1);
  return dabs.slice(first, Math.max(dabs.length - cutAt(opposite(end)), first + 1));
}

/** A stroke that ends at a junction goes straight on as far as its middle. `dabs` lead away from there. */
function approach(end: End, [first]: readonly Dab[]): Dab[] {
  if (!end.junction || end.partner) return [];
  const { joints } = end.junction;
  const [start, ahead] = leadOf(end);
  const way = headingTo(ahead, start);
  const distance =
    joints.reduce((sum, { x, y }) => sum + (x - first.x) * way.x + (y - first.y) * way.y, 0) / joints.length;
  return distance > 0
    ? [{ x: first.x + way.x * distance, y: first.y + way.y * distance, r: Math.min(first.r, ahead.r) }]
    : [];
}
