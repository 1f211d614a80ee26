import { contrast, WHITE } from '../drawing/color.js';
import { solidColor, type Backdrop, type Picture } from '../drawing/picture.js';
import { corners, grow, intersection } from '../geometry/box.js';
import { unpack } from './pixels.js';
import { pixelAt, type Raster } from './raster.js';
import { Region } from './region.js';
import type { Subject } from './sight.js';

/** A backdrop is so much darker than its picture, at most. Past that it is mostly painted out, as on some flags. */
const MAX_EXCESS = 1.35;
const STRIDE = 97;

/** The backdrop, and the index of the figure that is it, or -1 if it is the root's background. */
export function findBackdrop(
  { outlines, background, drawing }: Picture,
  subjects: readonly Subject[],
  pixels: Uint32Array,
  raster: Raster,
): { backdrop: Backdrop; place: number } | undefined {
  const { width, height } = raster.box;
  // It may fall a pixel short on any side.
  const fillsBox = ({ figure, fill, exact }: Subject): boolean =>
    exact && !!solidColor(figure.fill) && fill.area >= (width - 2) * (height - 2) && hasCorners(fill, raster);
  const place = subjects.findLastIndex(fillsBox);
  const color = solidColor(place < 0 ? background : outlines[place].fill);
  const hasContent = place < outlines.length - 1 || drawing.warnings.some(({ code }) => code === 'untraced');
  if (!color || !hasContent || contrast(color, WHITE) > MAX_EXCESS * meanDarkness(pixels, raster)) return undefined;
  const { track, clip } = outlines[place] ?? {};
  const box = track && ((clip?.bounds && intersection(track.bounds, clip.bounds)) || track.bounds);
  return { backdrop: { color, box }, place };
}

function hasCorners(region: Region, raster: Raster): boolean {
  const points = corners(grow(raster.box, -1.5));
  return [0, 2, 4, 6].every((i) => region.has(pixelAt(raster, points[i], points[i + 1])));
}

function meanDarkness(pixels: Uint32Array, { box }: Raster): number {
  let sum = 0;
  for (let i = 0; i < pixels.length; i += STRIDE) sum += contrast(unpack(pixels[i]), WHITE);
  return (sum * STRIDE) / (box.width * box.height);
}
