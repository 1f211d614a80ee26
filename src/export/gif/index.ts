import type { Reel } from '../video/reel.js';
import { GifFile } from './file.js';
import { Histogram } from './histogram.js';
import { Palette } from './palette.js';
import { Patcher } from './patcher.js';

/** The share of the work that choosing the colours takes. */
const CHOOSING = 0.4;

/** One palette serves all frames, so that no colour flickers. */
export async function encodeGif(reel: Reel, plays: number): Promise<Blob> {
  const { context, count, fps } = reel;
  const { width, height } = context.canvas;
  const palette = await choosePalette(reel);
  const file = new GifFile({ width, height }, palette.colors, plays);
  const patcher = new Patcher({ width, height }, (patch) => file.add(patch));
  for (let i = 0; i < count; i++) {
    if ((await reel.show(i)) || i === 0) patcher.add(palette.indexAll(pixelsOf(reel), width), i / fps);
    reel.report(CHOOSING + ((1 - CHOOSING) * (i + 1)) / count);
  }
  patcher.end(count / fps);
  return file.end();
}

/** Looks at every frame, since each step of a fade has flat colours of its own. A frame counts for as long as it stays. */
async function choosePalette(reel: Reel): Promise<Palette> {
  const histogram = new Histogram();
  await reel.show(0);
  let [pixels, since] = [pixelsOf(reel), 0];
  for (let i = 1; i < reel.count; i++) {
    if (await reel.show(i)) {
      histogram.add(pixels, i - since);
      [pixels, since] = [pixelsOf(reel), i];
    }
    reel.report((CHOOSING * i) / reel.count);
  }
  histogram.add(pixels, reel.count - since);
  return new Palette(histogram.colors);
}

function pixelsOf({ context }: Reel): Uint32Array {
  return new Uint32Array(context.getImageData(0, 0, context.canvas.width, context.canvas.height).data.buffer);
}
