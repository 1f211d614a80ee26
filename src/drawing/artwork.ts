import { applyMatrix, createContext, pixelMatrix, type Context, type Surface } from '../base/canvas.js';
import { wholeSize, type Size } from '../base/geometry/box.js';
import { invert, multiply } from '../base/geometry/matrix.js';
import { loadSvgImage } from '../base/image.js';
import { formatColor, type Color } from './color.js';
import type { Drawing } from './drawing.js';
import { markupOf, type Layer } from './layer.js';
import { viewMatrix } from './picture.js';

/** The browser's own rendering of a layer, laid out for a box of `size`. */
export interface Artwork {
  readonly drawing: Drawing;
  readonly size: Size;
  readonly image: HTMLImageElement | ImageBitmap;
}

/** In characters. A canvas would paint so much on the main thread, for seconds. A bitmap is painted off it, as an `<img>` is. */
const HEAVY = 1e6;

/** What such a bitmap is enlarged by for a camera that comes close. */
export const CLOSE_DENSITY = 3;

/** `density` is the pixels that will be wanted for each of the box. */
export async function loadArtwork(layer: Layer, drawing: Drawing, box: Size, density = 1): Promise<Artwork> {
  // An image has a whole size. `rasterize` makes up for the difference.
  const size = wholeSize(box);
  const image = await loadSvgImage(markupOf(layer, drawing, size));
  if (layer.content.length < HEAVY) return { drawing, size, image };
  const { width, height } = wholeSize({ width: box.width * density, height: box.height * density });
  const bitmap = createImageBitmap(image, { resizeWidth: width, resizeHeight: height });
  return { drawing, size, image: await bitmap.catch(() => image) };
}

/** The artwork in the surface's pixels. One that was laid out for another box is moved and scaled to fit. */
export function rasterize(artwork: Artwork, surface: Surface, tint?: Color): Context {
  const { size, image } = artwork;
  const context = createContext(surface.pixels);
  const toPixels = pixelMatrix(surface);
  applyMatrix(context, multiply(toPixels, viewMatrix(artwork, surface.size), invert(viewMatrix(artwork, size))));
  context.drawImage(image, 0, 0, size.width, size.height);
  context.resetTransform();
  if (tint) recolor(context, tint);
  return context;
}

/** Gives all that is on a canvas one colour. */
export function recolor(context: Context, color: Color): void {
  context.globalCompositeOperation = 'source-in';
  context.fillStyle = formatColor(color);
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
}
