/** Makes room in a timed drawing for its colours. Times are in milliseconds at a `speed` of 1. */
import { groupBy } from '../../base/batches.js';
import { clamp } from '../../base/geometry/numbers.js';
import { split } from '../../base/lists.js';
import { isThinLayer, type Patch } from '../../drawing/patch.js';
import type { Picture } from '../../drawing/picture.js';
import { gesturesOfLabel } from './labels.js';
import type { Paper } from './paper.js';
import type { TimedThing } from './rhythm.js';

/** A scribble takes this for each pixel of the root of its area, after this for the pen to come over. */
const PER_ROOT_OF_AREA = 4.5;
const APPROACH = 50;
/** A fade takes so long. The pen waits for this much of it, and a thing's fades begin within this of each other. */
const FADE = 320;
const WAIT = 140;
const STAGGER = 250;
/** A drawing that takes less than this has shorter fades. */
const LEISURELY = 2500;
/** A line or a label becomes the artwork's own over this. */
const SETTLE = 160;

interface Time {
  readonly start: number;
  readonly end: number;
}

/** Each thing is coloured once it is outlined, and before its labels are written. It is complete when it ends. */
export function weaveColours(
  things: readonly TimedThing[],
  patches: readonly Patch[],
  paper: Paper,
): { things: TimedThing[]; times: Map<Patch, Time> } {
  const lastStrokes = new Map(
    things.flatMap(({ strokes }) =>
      strokes.flatMap((stroke) => stroke.map(({ piece }) => [piece.outline.shape.index, stroke] as const)),
    ),
  );
  const due = groupBy(patches, ({ shape }) => lastStrokes.get(shape));
  const times = new Map<Patch, Time>();
  const brevity = clamp((things.at(-1)?.end ?? 0) / LEISURELY, 0.3);
  const [fade, wait] = [FADE * brevity, WAIT * brevity];
  let delay = 0;

  const woven = things.map(({ thing, strokes, end }, place) => {
    const written = new Set(
      thing.labels.flatMap(gesturesOfLabel).flatMap(({ pieces }) => pieces.map(({ outline }) => outline)),
    );
    const own: Patch[] = [];
    let waiting: Patch[] = [];
    const colourAt = (from: number): void => {
      const [scribbled, faded] = split(waiting, ({ scribble }) => scribble);
      let now = from;
      for (const patch of scribbled) {
        const start = now + APPROACH;
        times.set(patch, { start, end: (now = start + PER_ROOT_OF_AREA * Math.sqrt(patch.area) * paper.scale) });
      }
      const spread = Math.max(now - from - fade, faded.length > 3 ? STAGGER : 0);
      faded.forEach((patch, i) => {
        const start = from + (spread * i) / faded.length;
        times.set(patch, { start, end: start + fade });
      });
      delay += Math.max(now - from, faded.length ? spread + wait : 0);
      waiting = [];
    };

    const shifted = strokes.map((stroke, i) => {
      const startsWriting =
        i > 0 && written.has(stroke[0].piece.outline) && !written.has(strokes[i - 1][0].piece.outline);
      if (startsWriting) colourAt(strokes[i - 1].at(-1)!.end + delay);
      const moved = stroke.map((each) => ({ ...each, start: each.start + delay, end: each.end + delay }));
      const done = moved.at(-1)!.end;
      for (const patch of due.get(stroke) ?? []) {
        own.push(patch);
        if (isThinLayer(patch.layer)) times.set(patch, { start: done, end: done + SETTLE });
        else waiting.push(patch);
      }
      return moved;
    });
    // A shape whose every line another has drawn takes its colour with the last thing.
    if (place === things.length - 1) waiting = waiting.concat(due.get(undefined) ?? []);
    own.push(...waiting);
    colourAt(end + delay);
    if (own.some((patch) => times.get(patch)!.start > end + delay - wait / 2)) delay += wait / 2;
    for (const patch of own)
      times.set(patch, { ...times.get(patch)!, end: Math.min(times.get(patch)!.end, end + delay) });
    return { thing, strokes: shifted, end: end + delay };
  });
  return { things: woven, times };
}

/** The picture with those times on its patches, as shares of `total`. */
export function withColourTimes(picture: Picture, times: ReadonlyMap<unknown, Time>, total: number): Picture {
  const patches = picture.patches?.map((patch) => {
    const time = times.get(patch);
    return { ...patch, time: time && { start: time.start / total, end: time.end / total } };
  });
  return { ...picture, patches };
}
