import { corners, grow, intersection, sidesOf } from '../../base/geometry/box.js';
import { contrast, WHITE, type Color } from '../../drawing/color.js';
import { solidColor, type Figure } from '../../drawing/figure.js';
import type { Backdrop } from '../../drawing/picture.js';
import type { Draft } from '../../read/draft.js';
import { unpack } from './pixels.js';
import { pixelAt, type Raster } from './raster.js';
import { Region } from './region.js';
import type { Subject } from './sight.js';

/** The most that a backdrop is darker than its picture as a whole, and the most of its rim that is painted white. */
const MAX_EXCESS = 1.35;
const MAX_WHITE_RIM = 0.08;
const NEAR_WHITE = 24;
const STRIDE = 97;

/** The backdrop, and the index of the figure that is it, or -1 if it is the root's background. */
export function findBackdrop(
  draft: Draft,
  subjects: readonly Subject[],
  pixels: Uint32Array,
  raster: Raster,
): { backdrop: Backdrop; place: number } | undefined {
  const { outlines, untraced } = draft;
  // A filter may give it another colour, so long as that is still one.
  const points = corners(grow(raster.box, -1.5));
  const [corner, ...others] = [0, 2, 4, 6].map((i) => pixels[pixelAt(raster, points[i], points[i + 1])]);
  const isEven = corner >>> 24 === 255 && others.every((other) => other === corner);
  const place = subjects.findLastIndex(
    ({ figure, fill, exact }) => (exact || isEven) && isGround(figure, fill, raster),
  );
  const own = backdropAt(draft, place);
  const backdrop = own && subjects[place]?.exact === false ? { ...own, color: unpack(corner) } : own;
  const hasContent = place < outlines.length - 1 || untraced.size > 0;
  return backdrop && hasContent && !isPaintedOut(backdrop.color, pixels, raster) ? { backdrop, place } : undefined;
}

/** The figure at `place` as a backdrop, or for -1 the root's background, if that is one flat colour. */
export function backdropAt({ outlines, background }: Draft, place: number): Backdrop | undefined {
  const { track, clip, fill = background } = outlines[place] ?? {};
  const color = solidColor(fill);
  return color && { color, box: track && ((clip?.bounds && intersection(track.bounds, clip.bounds)) || track.bounds) };
}

/** Whether a figure's flat fill, which takes up `region`, fills the box. It may fall a pixel short on any side. */
export function isGround({ fill }: Figure, region: Region, raster: Raster): boolean {
  if (!solidColor(fill) || region.area < (raster.box.width - 2) * (raster.box.height - 2)) return false;
  const points = corners(grow(raster.box, -1.5));
  return [0, 2, 4, 6].every((i) => region.has(pixelAt(raster, points[i], points[i + 1])));
}

/** Whether white paint takes so much of a colour that it is one of the picture's shapes, as on many a flag. */
function isPaintedOut(color: Color, pixels: Uint32Array, raster: Raster): boolean {
  if (contrast(color, WHITE) < 2 * NEAR_WHITE) return false;
  const darknessAt = (pixel: number): number => contrast(unpack(pixels[pixel]), WHITE);
  let sum = 0;
  for (let i = 0; i < pixels.length; i += STRIDE) sum += darknessAt(i);
  if (contrast(color, WHITE) > (MAX_EXCESS * sum * STRIDE) / (raster.box.width * raster.box.height)) return true;

  const { left, top, right, bottom } = sidesOf(grow(raster.box, -1.5));
  const rim: number[] = [];
  for (let x = left; x < right; x++) rim.push(pixelAt(raster, x, top), pixelAt(raster, x, bottom));
  for (let y = top; y < bottom; y++) rim.push(pixelAt(raster, left, y), pixelAt(raster, right, y));
  return rim.filter((pixel) => darknessAt(pixel) < NEAR_WHITE).length > MAX_WHITE_RIM * rim.length;
}
