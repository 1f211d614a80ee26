import { WHITE } from '../drawing/color.js';
import type { Figure, Picture, Restyle, Reveal } from '../drawing/picture.js';
import { grow, sidesOf, transformBox, type Box } from '../geometry/box.js';
import { IDENTITY, invert } from '../geometry/matrix.js';
import { rectanglePath } from '../geometry/path-data.js';
import { forEachPaced } from '../pacing.js';
import type { Leftover } from '../svg/capture.js';
import { opening } from '../svg/clips.js';
import { Areas } from '../trace/areas.js';
import { readPixels } from '../trace/pixels.js';
import { frameOfPicture, rasterFor } from '../trace/raster.js';
import { sweepAcross } from './sweep.js';

const VISIBLE = 8;
const OPAQUE = 250;
const FILLS_ALONE: Restyle = { shown: () => 'stroke:none;marker:none' };

/** A reveal for each bitmap and pattern fill that paints anything. */
export async function findImages(
  picture: Picture,
  leftovers: readonly Leftover[],
  rtl: boolean,
): Promise<Map<Leftover, Reveal>> {
  const found = new Map<Leftover, Reveal>();
  if (!leftovers.length) return found;
  const layer = picture.layerOf!(
    leftovers.map(({ lineage }) => lineage!),
    FILLS_ALONE,
  );
  const raster = rasterFor(frameOfPicture(picture));
  const pixels = await readPixels({ ...picture, artwork: layer }, raster);
  const areas = new Areas(raster);

  await forEachPaced(leftovers, (leftover) => {
    const { figure, clip } = leftover;
    const shape = figure ?? boxOfImage(leftover, raster.frame);
    const region = areas.fillOf(shape).and(areas.within(clip));
    const extent = region.where((pixel) => pixels[pixel] >>> 24 >= VISIBLE).boxOn(raster);
    if (!extent) return;
    const box = transformBox(grow(extent, 2), invert(raster.view));
    // Its neighbours are in the same layer, and have turns of their own.
    const figures = [{ ...shape, fill: WHITE, stroke: null, clip: null }];
    const within = { parent: null, figures, luminance: false, bounds: shape.track.bounds };
    const hides = region.where((pixel) => pixels[pixel] >>> 24 >= OPAQUE).bounds;
    found.set(leftover, {
      layer,
      sweep: sweepAcross(box, IDENTITY, rtl, within),
      distance: Infinity,
      hides,
    });
  });
  return found;
}

/** An image that states no size has its bitmap's, which is not known here, and so may reach anywhere. */
function boxOfImage({ node, matrix }: Leftover, frame: Box): Figure {
  const { x, y, width, height } = node.bounds!;
  const { right, bottom } = sidesOf(transformBox(frame, invert(matrix)));
  const box = { x, y, width: width || right - x, height: height || bottom - y };
  return opening(rectanglePath(box), matrix, 'nonzero', null);
}
