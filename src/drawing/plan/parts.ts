import { sidesOf, type Box } from '../../base/geometry/box.js';
import type { Contour } from '../../base/geometry/contour.js';
import { cheapest, sortedBy } from '../../base/lists.js';
import type { Shape } from '../drawing.js';
import { routeTrack, type Picture } from '../picture.js';

/** The least that a plan can take: one subpath of a shape, or a whole text or image. Optimisers merge shapes, but keep those. */
export interface Part {
  /** Its place among all parts, which follow the shapes' own order. */
  readonly index: number;
  readonly shape: Shape;
  readonly contours: readonly Contour[];
  readonly bounds: Box;
}

export interface Parts {
  readonly all: readonly Part[];
  /** By the index of each shape. */
  readonly ofShape: readonly (readonly Part[])[];
}

export function partsOf({ outlines }: Pick<Picture, 'outlines'>): Parts {
  let index = 0;
  const ofShape = sortedBy(outlines, ({ shape }) => shape.index).map(({ shape, track: { contours } }): Part[] =>
    shape.kind === 'path' && contours.length > 1
      ? contours.map((contour) => ({ index: index++, shape, contours: [contour], bounds: contour.bounds }))
      : [{ index: index++, shape, contours, bounds: shape.bounds }],
  );
  return { all: ofShape.flat(), ofShape };
}

/** Of one shape's parts, the smallest that holds a contour of its route, or else the one that comes nearest to that. */
export function partUnder(parts: readonly Part[], { bounds }: Contour): Part {
  if (parts.length === 1) return parts[0];
  const { left, top, right, bottom } = sidesOf(bounds);
  const costOf = ({ bounds: { x, y, width, height } }: Part): number =>
    1000 * Math.max(x - left, y - top, right - x - width, bottom - y - height, 0) + width + height;
  return cheapest(parts, costOf) ?? parts[0];
}

/** The parts for which the pen has anything to do. */
export function showingParts({ outlines }: Pick<Picture, 'outlines'>, { ofShape }: Parts): Set<Part> {
  return new Set(
    outlines.flatMap((outline) =>
      routeTrack(outline).contours.map((contour) => partUnder(ofShape[outline.shape.index], contour)),
    ),
  );
}
