import { createContext, pixelMatrix, release, type Context, type Surface } from '../base/canvas.js';
import { intersection, transformBox, type Box } from '../base/geometry/box.js';
import { meanScale, multiply, translation } from '../base/geometry/matrix.js';
import type { Spans } from '../base/geometry/spans.js';
import { rasterize, type Artwork } from '../drawing/artwork.js';
import { fade, formatColor } from '../drawing/color.js';
import type { LayerName } from '../drawing/layer.js';
import { layersOfLines, spansOfLines, type Line } from '../drawing/line.js';
import { viewMatrix, type Picture } from '../drawing/picture.js';
import type { Progress } from '../time/run-spec.js';
import type { SafeEdge } from './fill-edges.js';
import { InkPainter } from './ink-painter.js';
import { LayerPixels } from './layer-pixels.js';
import { artworkBounds, layOut, type Layout } from './layout.js';
import { linesOf } from './lines.js';
import type { Look } from './look.js';

/** All that changes from one frame to the next. */
export interface Frame {
  /** The visible part of each shape's route. */
  readonly spans: Spans;
  /** The same for the tail of the iteration before, where that is still leaving. */
  readonly lap?: Spans;
  /** How far the backdrop has come in, from 0 to 1. */
  readonly backdrop: number;
  /** How far the artwork has come in, from 0 to 1. */
  readonly level: number;
  /** Whether the fill is on its way to being whole, and so takes the outlines' place as it comes. */
  readonly replacing: boolean;
  /** Without one, the artwork fades. */
  readonly edge?: SafeEdge;
  readonly progress: Progress;
}

/** Paints the frames of one picture, in one look, on one canvas. */
export class Painter {
  readonly layout: Layout;
  /** Those that `setLayers` must be given. */
  readonly layers: readonly LayerName[];
  readonly #layerPixels: LayerPixels;
  readonly #context: Context;
  readonly #look: Look;
  readonly #surface: Surface;
  readonly #bounds: Box;
  readonly #lines: readonly Line[];
  readonly #ink: InkPainter;
  #backdropShown = 0;
  #artwork?: Artwork;
  #raster?: Context;
  /** Holds the outlines while the canvas shows them mixed with the artwork. */
  #spare?: Context;
  #showsArtworkAlone = false;

  constructor(context: Context, picture: Picture, look: Look, surface: Surface) {
    this.#lines = linesOf(picture, look, meanScale(viewMatrix(picture, surface.size)));
    this.layout = layOut(picture, this.#lines, look, surface);
    this.layers = layersOfLines(this.#lines, look.base);
    this.#layerPixels = new LayerPixels(this.layout, surface);
    this.#bounds = artworkBounds(picture, surface.size);
    this.#context = context;
    this.#look = look;
    this.#surface = surface;
    this.#ink = new InkPainter(this.layout, this.#layerPixels);
    context.canvas.width = this.layout.canvas.width;
    context.canvas.height = this.layout.canvas.height;
  }

  /** Until it has artwork, the painter shows outlines in its place. */
  setArtwork(artwork: Artwork | undefined): void {
    if (artwork === this.#artwork) return;
    this.#artwork = artwork;
    this.#raster = release(this.#raster);
    this.#showsArtworkAlone = false;
    if (this.#look.artwork === 'under') this.#ink.forget();
  }

  setLayers(artworks: readonly (Artwork | undefined)[]): void {
    if (this.#layerPixels.set(new Map(this.layers.map((layer, i) => [layer, artworks[i]])))) this.#ink.forget();
  }

  /** Rasterises the artwork now, so that the first frame of the fill does not have to. */
  prepareArtwork(): void {
    const raster = !this.#raster && this.#artworkPixels();
    // Browsers put painting off until the pixels are used.
    if (raster) createContext({ width: 1, height: 1 }).drawImage(raster, 0, 0);
  }

  paint(frame: Frame): void {
    const { artwork: mode, keepOutline } = this.#look;
    const covered = frame.level >= 1 && !keepOutline;
    const pixels = mode === 'under' || frame.level > 0 ? this.#artworkPixels() : undefined;
    const { x, y } = this.layout.box;
    const context = this.#context;
    const drawArtwork = (): void => pixels && context.drawImage(pixels, x, y);

    const alone = !!pixels && covered;
    if (alone && !this.#showsArtworkAlone) {
      if (!this.#spare) this.#ink.forget();
      context.reset();
      drawArtwork();
    }
    this.#showsArtworkAlone = alone;
    if (alone) return;

    const mixed = !!pixels && mode !== 'under';
    const spare = this.#keepInkAside(mixed);
    const target = spare ?? context;
    if (this.#look.backdrop && frame.backdrop !== this.#backdropShown) this.#ink.forget();
    this.#backdropShown = frame.backdrop;
    const beneath = mode === 'under' ? drawArtwork : () => this.#paintBeneath(target, frame.backdrop);
    this.#ink.paint(target, spansOfLines(this.#lines, frame.spans, frame.lap), beneath);
    if (spare) this.#mix(spare.canvas, drawArtwork, frame);
  }

  /** Frees the canvases that only speed up the next frame. */
  rest(): void {
    if (!this.#showsArtworkAlone) return;
    this.#spare = release(this.#spare);
    this.#raster = release(this.#raster);
    this.#layerPixels.release();
    this.#ink.forget();
  }

  dispose(): void {
    [this.#context, this.#raster, this.#spare].forEach(release);
    this.#layerPixels.release();
  }

  #paintBeneath(context: Context, backdropLevel: number): void {
    const { backdrop, base } = this.#look;
    const { box, view } = this.layout;
    const area = backdrop?.box ? intersection(box, transformBox(backdrop.box, view)) : box;
    if (backdrop && area) {
      context.fillStyle = formatColor(fade(backdrop.color, backdropLevel));
      context.fillRect(area.x, area.y, area.width, area.height);
    }
    if (base) this.#layerPixels.draw(context, 'base');
  }

  #artworkPixels(): HTMLCanvasElement | undefined {
    if (!this.#artwork || this.#look.artwork === 'none') return undefined;
    return (this.#raster ??= rasterize(this.#artwork, this.#surface, this.#look.fillColor)).canvas;
  }

  /** Moves the ink that is already painted to the spare canvas, or back. */
  #keepInkAside(aside: boolean): Context | undefined {
    if (aside && !this.#spare) {
      this.#spare = createContext(this.layout.canvas);
      this.#spare.drawImage(this.#context.canvas, 0, 0);
    } else if (!aside && this.#spare) {
      this.#context.reset();
      this.#context.drawImage(this.#spare.canvas, 0, 0);
      this.#spare = release(this.#spare);
    }
    return this.#spare;
  }

  #mix(ink: HTMLCanvasElement, drawArtwork: () => void, frame: Frame): void {
    const { level, edge, progress } = frame;
    const context = this.#context;
    const replacing = frame.replacing && !this.#look.keepOutline;
    context.reset();
    if (!edge || level >= 1) {
      // Adding the two, rather than laying one on the other, keeps a line that is in both from dimming half-way.
      context.globalAlpha = replacing ? 1 - level : 1;
      context.drawImage(ink, 0, 0);
      context.globalCompositeOperation = replacing ? 'lighter' : 'source-over';
      context.globalAlpha = level;
      return drawArtwork();
    }

    const { box, canvas } = this.layout;
    const { size } = this.#surface;
    context.drawImage(ink, 0, 0);
    // Once an edge has scaled by zero, WebKit heeds no other way to transform.
    context.setTransform(multiply(translation(box.x, box.y), pixelMatrix(this.#surface)));
    // An edge that fails may have left anything behind, so the frame is begun again.
    if (edge(context, level, { ...size, time: progress.time, bounds: { ...this.#bounds } }) === 'failed')
      return this.#mix(ink, drawArtwork, frame);
    context.resetTransform();
    if (replacing) context.clearRect(0, 0, canvas.width, canvas.height);
    drawArtwork();
  }
}
