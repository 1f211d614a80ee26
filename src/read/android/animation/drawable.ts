import { excerpt } from '../../../base/excerpt.js';
import { firstIndex } from '../../../base/geometry/numbers.js';
import { lastResult } from '../../../base/memo.js';
import { childrenNamed, faultIn, missing, readTag, readText, type Tag } from '../resources/tag.js';
import type { Pose } from '../vector/svg-writer.js';
import {
  readVector,
  withParts,
  type Part,
  type Property,
  type Value,
  type Values,
  type Vector,
} from '../vector/vector.js';
import { INSTANT, layOutAnimators, type Slot } from './animators.js';
import type { Curve } from './curves.js';

/** A vector with its animation, which may be empty. */
export interface Drawable {
  readonly vector: Vector;
  /** In milliseconds. An animator that repeats for ever counts once. */
  readonly length: number;
  readonly endless: boolean;
  readonly poseAt: (time: number) => Pose;
  /** What is skipped, as Android skips it. */
  readonly warnings: readonly string[];
}

/** The animators of one property, in the order that they start. Each takes over from the one before. */
type Lane = { readonly slot: Slot; readonly first: Value; readonly curve: Curve }[];

/** Reads a `<vector>` or an `<animated-vector>`. */
export function readDrawable(tag: Tag): Drawable {
  const base = tag.name === 'vector' ? tag : (readTag(tag, 'drawable') ?? missing(tag, 'drawable'));
  if (base.name !== 'vector') throw faultIn(base, 'is not a <vector>, and cannot be animated');
  const vector = readVector(base);
  const slots = readTargets(tag, vector);
  const lanes = new Map<Part, Map<Property, Lane>>();
  const warnings = slots.flatMap(([part, slot]) => addToLanes(lanes, part, slot));

  const endOf = ({ start, duration, end }: Slot): number => (end < Infinity ? end : start + duration);
  const reached = slots.map(([, slot]) => slot).filter(({ start }) => start < Infinity);
  return {
    vector,
    warnings,
    length: reached.reduce((length, slot) => Math.max(length, endOf(slot)), 0),
    endless: reached.some(({ end }) => end === Infinity),
    poseAt: (time) => (part) => {
      const own = lanes.get(part);
      if (!own) return part.values;
      const moved = [...own].map(([property, lane]) => [property, valueAt(lane, time) ?? firstValue(lane)]);
      return { ...part.values, ...Object.fromEntries(moved) } as Values;
    },
  };
}

/** Every animator with the part that it moves, in the order that they start. */
function readTargets(tag: Tag, { root }: Vector): [Part, Slot][] {
  const parts = new Map(withParts(root).map((part) => [part.name, part]));
  const slots: [Part, Slot][] = [];
  for (const target of childrenNamed(tag, 'target')) {
    const part = parts.get(readText(target, 'name') ?? missing(target, 'name'));
    if (!part) throw faultIn(target, 'names nothing in the vector');
    layOutAnimators(readTag(target, 'animation') ?? missing(target, 'animation'), 0, (slot) =>
      slots.push([part, slot]),
    );
  }
  return slots.sort(([, one], [, other]) => one.start - other.start || one.end - other.end || 0);
}

/** Gives a warning for each property that the part lacks. */
function addToLanes(lanes: Map<Part, Map<Property, Lane>>, part: Part, slot: Slot): string[] {
  const warnings: string[] = [];
  const own = lanes.get(part) ?? new Map<Property, Lane>();
  const target = `the ${part.kind} "${excerpt(part.name!)}"`;
  for (const { tag, property: name, curveFrom } of slot.changes) {
    if (!Object.hasOwn(part.values, name)) {
      const known = Object.keys(part.values).join(', ');
      warnings.push(
        faultIn(tag, `is skipped: it animates "${excerpt(name)}", but ${target} has only ${known}`).message,
      );
      continue;
    }
    const property = name as Property;
    const lane = own.get(property) ?? [];
    const current = (slot.start < Infinity ? valueAt(lane, slot.start) : undefined) ?? part.values[property];
    const curve = curveFrom(current, target);
    lane.push({ slot, first: curve(0), curve: lastResult(curve) });
    lanes.set(part, own.set(property, lane));
  }
  return warnings;
}

function valueAt(lane: Lane, time: number): Value | undefined {
  const started = firstIndex(lane.length, (i) => lane[i].slot.start > time + INSTANT);
  return started ? lane[started - 1].curve(lane[started - 1].slot.fractionAt(time)) : undefined;
}

/** Android puts every animator at its first value at the outset, and the one that ends first has the last word. */
function firstValue(lane: Lane): Value {
  return lane.reduce((winner, other) => (other.slot.end < winner.slot.end ? other : winner)).first;
}
