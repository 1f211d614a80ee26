import { applyMatrix, createContext, type Context, type Surface } from '../base/canvas.js';
import { wholeSize, type Size } from '../base/geometry/box.js';
import { invert, multiply, scaleAndMove } from '../base/geometry/matrix.js';
import { loadSvgImage } from '../base/image.js';
import { formatColor, type Color } from './color.js';
import type { Layer } from './layer.js';
import { viewMatrix, type Picture } from './picture.js';

/** The browser's own rendering of a picture, laid out for a box of `size`. */
export interface Artwork {
  readonly picture: Picture;
  readonly size: Size;
  readonly image: HTMLImageElement;
}

export async function loadArtwork(picture: Picture, box: Size): Promise<Artwork> {
  // An image has a whole size. `rasterize` makes up for the difference.
  const size = wholeSize(box);
  return { picture, size, image: await loadSvgImage(picture.artwork(size)) };
}

/** The artwork in the surface's pixels. One that was laid out for another box is moved and scaled to fit. */
export function rasterize({ picture, size, image }: Artwork, surface: Surface, tint?: Color): Context {
  const { pixels } = surface;
  const context = createContext(pixels);
  const toPixels = scaleAndMove(pixels.width / surface.size.width, pixels.height / surface.size.height);
  applyMatrix(context, multiply(toPixels, viewMatrix(picture, surface.size), invert(viewMatrix(picture, size))));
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

/** The layers that some lines uncover, and `base`. */
export function layersOfLines(lines: readonly { readonly layer?: Layer }[], base?: Layer): Layer[] {
  return [...new Set([...lines.map(({ layer }) => layer), base])].filter((layer) => !!layer);
}
