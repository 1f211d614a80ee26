import { WHOLE } from '../base/geometry/spans.js';
import { isDrawn, routeTrack, type Outline } from '../drawing/picture.js';
import type { Stroke } from '../drawing/stroke.js';

export const SEQUENCES = ['together', 'one-by-one', 'stagger', 'natural'] as const;
export type Sequence = (typeof SEQUENCES)[number];

/**
 * Makes one stroke of each shape, and times them. A shape of which nothing shows keeps no other waiting.
 * `natural` has its strokes from the picture, and goes one by one only for want of those.
 */
export function timeStrokes(outlines: readonly Outline[], sequence: Sequence): Stroke[] {
  const drawn = outlines.filter(isDrawn);
  const total = drawn.reduce((sum, outline) => sum + routeTrack(outline).length, 0);
  const lastPlace = Math.max(drawn.length - 1, 1);

  let travelled = 0;
  let place = 0;
  return outlines.map((outline) => {
    let [start, end] = [0, 1];
    if ((sequence === 'one-by-one' || sequence === 'natural') && total) {
      start = travelled / total;
      travelled += routeTrack(outline).length;
      end = travelled / total;
    } else if (sequence === 'stagger') {
      start = Math.min(place / lastPlace, 1) / 2;
      end = start + 0.5;
      if (isDrawn(outline)) place++;
    }
    return [{ shape: outline.shape.index, span: WHOLE, start, end }];
  });
}
