import type { Color } from '../drawing/color.js';
import type { Layer } from '../drawing/picture.js';
import { roundOut, type Box } from '../geometry/box.js';
import { translation } from '../geometry/matrix.js';
import { memo } from '../memo.js';
import { rasterize, recolor, type Artwork } from './artwork.js';
import { createContext, release, type Context } from './canvas.js';
import type { Layout, Surface } from './layout.js';

/** The layers of the artwork in one canvas's pixels, which the lines that uncover them have as their ink. */
export class LayerPixels {
  readonly #layout: Layout;
  readonly #surface: Surface;
  #artworks = new Map<Layer, Artwork | undefined>();
  #rasters?: Map<Layer, Context>;

  constructor(layout: Layout, surface: Surface) {
    this.#layout = layout;
    this.#surface = surface;
  }

  /** Says whether any has changed. */
  set(artworks: Map<Layer, Artwork | undefined>): boolean {
    if ([...artworks].every(([layer, artwork]) => this.#artworks.get(layer) === artwork)) return false;
    this.#artworks = artworks;
    this.release();
    return true;
  }

  /** Gives each line that uncovers a layer its style. One whose layer has not loaded leaves nothing. */
  prepare(context: Context): void {
    if (this.#rasters) return;
    const rasters = (this.#rasters = new Map<Layer, Context>());
    for (const [layer, artwork] of this.#artworks) if (artwork) rasters.set(layer, rasterize(artwork, this.#surface));
    const { box, inks } = this.#layout;
    const wholeOf = memo((raster: Context) => patternAt(context, raster, box));
    for (const ink of inks) {
      const { layer, tint } = ink.line;
      if (!layer) continue;
      const raster = rasters.get(layer);
      const area = roundOut(ink.bounds);
      if (!raster || !area.width || !area.height) ink.style = 'transparent';
      else ink.style = tint ? patternAt(context, tinted(raster, box, area, tint), area) : wholeOf(raster);
    }
  }

  /** Paints a whole layer. */
  draw(context: Context, layer: Layer): void {
    const raster = this.#rasters?.get(layer);
    if (raster) context.drawImage(raster.canvas, this.#layout.box.x, this.#layout.box.y);
  }

  release(): void {
    this.#rasters?.forEach(release);
    this.#rasters = undefined;
    for (const ink of this.#layout.inks) if (ink.line.layer) ink.style = undefined;
  }
}

function patternAt(context: Context, { canvas }: Context, { x, y }: Box): CanvasPattern {
  const pattern = context.createPattern(canvas, 'no-repeat')!;
  pattern.setTransform(translation(x, y));
  return pattern;
}

/** A part of a raster that lies at `box`, in one colour. */
function tinted(raster: Context, box: Box, area: Box, color: Color): Context {
  const context = createContext(area);
  context.drawImage(raster.canvas, box.x - area.x, box.y - area.y);
  recolor(context, color);
  return context;
}
