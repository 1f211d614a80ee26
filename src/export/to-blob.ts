import { alphaOf, formatColor, parseColor } from '../drawing/color.js';
import type { DrawingElement } from '../element/drawing-element.js';
import { wholeSize, type Box, type Size } from '../geometry/box.js';
import { loadArtwork } from '../render/artwork.js';
import { createContext, release } from '../render/canvas.js';
import { Painter } from '../render/painter.js';
import { frameOf } from '../scene/scene.js';
import { requireFraction, restingAt } from '../timeline/plan.js';
import { refusal, subjectOf } from './subject.js';

export interface BlobOptions {
  /** From 0 to 1. By default, the frame that the element shows. */
  readonly percentage?: number;
  /** In pixels. One that is left out follows the element's ratio; with neither, the size is the element's. */
  readonly width?: number;
  readonly height?: number;
  /** `image/png` by default, or another type that the browser can write. */
  readonly type?: string;
  /** A CSS colour. By default there is none. A JPEG has white beneath it. */
  readonly background?: string;
}

/** The largest canvas that desktop browsers all make, less the margin that outlines spill into. */
const MAX_SIDE = 32_000;
const MAX_PIXELS = 250_000_000;

/** One frame, as the element would show it in a box of that size. */
export async function toBlob(view: DrawingElement, given?: BlobOptions): Promise<Blob> {
  const options = { ...given };
  const { scene, progress, size: own } = await subjectOf(view);
  const { percentage, type = 'image/png', background = 'transparent' } = options;
  const moment = percentage === undefined ? progress : restingAt(requireFraction('percentage', percentage));
  const backdrop = parseColor(background);
  if (!backdrop) throw new TypeError(`background must be a CSS colour that needs no context, not "${background}"`);
  const size = chooseSize(options, own);

  const context = createContext(size);
  const look = alphaOf(backdrop) === 1 ? { ...scene.look, ground: backdrop } : scene.look;
  const painter = new Painter(context, scene.picture, look, { size, pixels: size });
  try {
    const frame = frameOf(scene, moment);
    const { artwork } = scene.look;
    if (artwork === 'under' || (artwork !== 'none' && frame.level)) {
      painter.setArtwork(await loadArtwork(scene.picture, size));
    }
    painter.setLayers(
      await Promise.all(painter.layers.map((layer) => loadArtwork({ ...scene.picture, artwork: layer }, size))),
    );
    painter.paint(frame);
    return await encode(context.canvas, painter.layout.box, formatColor(backdrop), type);
  } finally {
    painter.dispose();
  }
}

function chooseSize({ width, height }: BlobOptions, own: Size): Size {
  for (const [name, side] of Object.entries({ width, height })) {
    const valid = side === undefined || (typeof side === 'number' && side > 0);
    if (!valid) throw new RangeError(`${name} must be a number above 0, not the ${typeof side} ${String(side)}`);
  }
  const scale = width ? width / own.width : height ? height / own.height : 1;
  const size = wholeSize({ width: width ?? own.width * scale, height: height ?? own.height * scale });
  if (Math.max(size.width, size.height) > MAX_SIDE || size.width * size.height > MAX_PIXELS) {
    throw pastLimit(size, `the canvas limit of ${MAX_SIDE} pixels a side and ${MAX_PIXELS} in all`);
  }
  return size;
}

function pastLimit({ width, height }: Size, limit: string): RangeError {
  return new RangeError(`A size of ${width} by ${height} is past ${limit}`);
}

/** The part of `painted` within `box`, on a backdrop. */
async function encode(painted: HTMLCanvasElement, box: Box, backdrop: string, type: string): Promise<Blob> {
  const context = createContext(box);
  // A JPEG has no alpha, and would be black where nothing is painted.
  for (const color of /jpeg/i.test(type) ? ['white', backdrop] : [backdrop]) {
    context.fillStyle = color;
    context.fillRect(0, 0, box.width, box.height);
  }
  context.drawImage(painted, -box.x, -box.y);
  const blob = await new Promise<Blob | null>((resolve) => context.canvas.toBlob(resolve, type));
  release(context);
  if (!blob) throw pastLimit(box, `this browser's canvas limit for ${type}`);
  if (blob.type !== type.toLowerCase()) throw refusal('This browser', `the picture as "${type}"`);
  return blob;
}
