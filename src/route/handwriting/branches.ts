import { walk, type Joint } from './skeleton.js';

/** A centre line between two junctions or ends. */
export interface Branch {
  readonly dabs: readonly Joint[];
  readonly ends: End[];
}

/** One end of a branch, as seen from the junction that it leaves. */
export interface End {
  readonly branch: Branch;
  readonly atStart: boolean;
  junction?: Junction;
  /** The end by which the stroke goes on. */
  partner?: End;
}

export interface Junction {
  joints: Joint[];
  ends: End[];
}

export function branchesOf(joints: readonly Joint[]): { branches: Set<Branch>; junctions: Set<Junction> } {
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

export function outwards({ branch: { dabs }, atStart }: End): readonly Joint[] {
  return atStart ? dabs : [...dabs].reverse();
}

export function opposite(end: End): End {
  return end.branch.ends[end.atStart ? 1 : 0];
}

export function radiusOf({ joints }: Junction): number {
  return Math.max(...joints.map(({ r }) => r));
}
