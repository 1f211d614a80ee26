import { sameColor } from '../../drawing/color.js';
import { solidColor } from '../../drawing/figure.js';
import type { Pen } from '../../drawing/pen.js';
import type { DraftOutline } from '../../read/draft.js';
import { step } from './pixels.js';
import { Region } from './region.js';
import { Samples } from './samples.js';
import { Stack } from './stack.js';

/** Decides, sample by sample, whether a person sees a line in the finished picture. Offsets are in pixels. */

/** The finished picture, and what is known of how it was painted. */
export interface View {
  readonly pixels: Uint32Array;
  readonly stack: Stack;
}

/** The figure that is being looked for. */
export interface Subject {
  readonly figure: DraftOutline;
  readonly place: number;
  /** What its clips and the box leave of the raster, and of its fill. */
  readonly room: Region;
  readonly fill: Region;
  /** Its fill before they cut it: the same object if they take nothing away. */
  readonly unclipped: Region;
  readonly pen?: Pen;
  /** See `Areas.isExact`. */
  readonly exact: boolean;
}

export type Sight = (samples: Samples, index: number) => boolean;

/** The least steps in colour that are seen: between two fills, and along a stroke, which may be under a pixel wide. */
const EDGE_STEP = 8;
const STROKE_STEP = 4;

/** Far enough from an edge to be clear of its anti-aliasing. */
export const CLEAR = 1.5;
/** An edge is soft if most of its step lies between `CLEAR` and here. */
const FAR = 6;

/** For the fill's own contours. */
export function seesEdge(view: View, subject: Subject): Sight {
  const { stack } = view;
  const { fill, room, place, exact } = subject;
  return (samples, i) => {
    const side = sideOf(fill, samples, i);
    if (side) return showsOnSide(view, subject, samples, i, side);

    // A part or a slit that is too thin to have pixels of its own, or else a line within the fill.
    const middle = samples.pixel(i, 0);
    if (!room.has(middle) || stack.coverAt(middle, place)) return false;
    const right = samples.pixel(i, 1);
    if (exact && fill.has(right) && [right, samples.pixel(i, -1)].some((pixel) => stack.topAt(pixel)?.region !== fill))
      return false;
    return [CLEAR, -CLEAR].some((offset) => {
      const near = stepBetween(view, samples, i, 0, offset);
      return near >= EDGE_STEP && (exact || 2 * near >= stepBetween(view, samples, i, 0, Math.sign(offset) * FAR));
    });
  };
}

/** For a line along which a fill ends that would otherwise have gone on over `lost`. */
export function seesCut(view: View, subject: Subject, lost?: Region): Sight {
  return (samples, i) => {
    const side = sideOf(subject.fill, samples, i);
    if (!side || (lost && !lost.has(samples.pixel(i, -side)) && !lost.has(samples.pixel(i, -side / 2)))) return false;
    return showsOnSide(view, subject, samples, i, side);
  };
}

export function seesStroke(view: View, subject: Subject): Sight {
  const { figure, room, exact } = subject;
  return (samples, i) => {
    const halfWidth = halfWidthAt(subject, samples, i);
    const reach = Math.max(halfWidth - CLEAR, 1);
    const inner = Math.max(halfWidth - CLEAR, 0);
    const outer = halfWidth + CLEAR;
    const open = [0, reach, -reach].some((offset) => {
      const pixel = samples.pixel(i, offset);
      return room.has(pixel) && !hidesStroke(view, subject, pixel);
    });
    if (!open || figure.stroke!.dashes.length) return open;
    return [1, -1].some((side) => {
      const near = stepBetween(view, samples, i, side * inner, side * outer);
      if (!exact) {
        const far = stepBetween(view, samples, i, side * Math.max(halfWidth - FAR, 0), side * (halfWidth + FAR));
        return near >= EDGE_STEP && 2 * near >= far;
      }
      // Among other strokes it has no edge of its own, but a pen would still draw it.
      return near >= STROKE_STEP || !!view.stack.topAt(samples.pixel(i, side * outer))?.stroked;
    });
  };
}

/** Whether later paint hides the middle of a stroke. */
export function isCovered(view: View, subject: Subject, samples: Samples, index: number): boolean {
  return hidesStroke(view, subject, samples.pixel(index, 0));
}

/** 1 if the region lies only to the right of a sample, -1 if only to the left, or else 0. */
export function sideOf(region: Region, samples: Samples, index: number): number {
  const onRight = region.has(samples.pixel(index, 1));
  if (onRight === region.has(samples.pixel(index, -1))) return 0;
  return onRight ? 1 : -1;
}

export function halfWidthAt({ pen }: Subject, samples: Samples, index: number): number {
  return pen ? (pen.width / 2) * (pen.nib ? samples.widening(index, pen.nib) : 1) : 0;
}

/** A stroke of the same colour does not: where the two cross, a pen would not lift. */
function hidesStroke({ stack }: View, { figure, place }: Subject, pixel: number): boolean {
  const cover = stack.coverAt(pixel, place);
  if (!cover || cover.place === place) return false;
  const color = solidColor(figure.stroke!.paint);
  return !color || !sameColor(color, solidColor(cover.paint)) || stack.hasFillAbove(pixel, place);
}

/** For an edge that has the fill on `side` of it. */
function showsOnSide(view: View, { place, exact }: Subject, samples: Samples, i: number, side: number): boolean {
  const inner = samples.pixel(i, side);
  if (view.stack.coverAt(inner, place)) return false;
  const near = Math.max(stepBetween(view, samples, i, CLEAR, -CLEAR), stepBetween(view, samples, i, 1, -1));
  if (!exact) return near >= EDGE_STEP && 2 * near >= stepBetween(view, samples, i, FAR, -FAR);
  if (near >= EDGE_STEP) return true;
  // With no step it is still a border, if the paint beyond it ends here too.
  const neighbour = view.stack.topAt(samples.pixel(i, -side));
  return !!neighbour?.figure && !neighbour.stroked && !neighbour.region.has(inner);
}

function stepBetween({ pixels }: View, samples: Samples, index: number, one: number, other: number): number {
  return step(pixels[samples.pixel(index, one)], pixels[samples.pixel(index, other)]);
}
