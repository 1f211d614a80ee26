import { clipToBox, createContext, release } from '../../base/canvas.js';
import { messageOf } from '../../base/error.js';
import type { Size } from '../../base/geometry/box.js';
import { createPacer } from '../../base/pacing.js';
import { alphaOf } from '../../drawing/color.js';
import { clearTo } from '../shooter.js';
import { pastLimit } from '../size.js';
import { frameTimes, type Film } from './film.js';
import type { VideoFormat, VideoSettings } from './options.js';
import type { Reel } from './reel.js';

const MAX_SIDE = 4096;
const H264_BLOCK = 16;

/** Steps through the frames of a film, and has them encoded. */
export async function record(film: Film, settings: VideoSettings): Promise<Blob> {
  const { format, fps, hold, background, signal, onProgress } = settings;
  signal?.throwIfAborted();
  const { width, height } = film.size;
  if (Math.max(width, height) > MAX_SIDE) throw pastLimit(film.size, `the limit of ${MAX_SIDE} pixels a side`);
  const times = frameTimes(film, fps, hold);
  const encode = await encoderFor(format);

  const context = createContext(format === 'mp4' ? sizeForH264(film.size) : film.size, { willReadFrequently: true });
  const pace = createPacer();
  let shown: number | undefined;
  const show = async (index: number): Promise<boolean> => {
    await pace();
    signal?.throwIfAborted();
    if (times[index] === shown) return false;
    clearTo(context, background);
    // Outlines that spill over the picture stay out of an MP4's padding.
    clipToBox(context, { x: 0, y: 0, width, height });
    await film.paintAt((shown = times[index]), context);
    return true;
  };
  // The file is not ready with its last frame.
  const report = (fraction: number): void => onProgress?.(fraction * 0.99);
  try {
    report(0);
    const blob = await encode({
      context,
      count: times.length,
      fps,
      transparent: alphaOf(background) < 1,
      show,
      report,
    });
    signal?.throwIfAborted();
    onProgress?.(1);
    return blob;
  } finally {
    release(context);
  }
}

/** H.264 keeps colour for squares of four pixels, and its encoders take no picture smaller than one block. */
function sizeForH264({ width, height }: Size): Size {
  const padded = (side: number): number => Math.max(side + (side % 2), H264_BLOCK);
  return { width: padded(width), height: padded(height) };
}

async function encoderFor(format: VideoFormat): Promise<(reel: Reel) => Promise<Blob>> {
  try {
    if (format === 'gif') return (await import('../gif/index.js')).encodeGif;
    return (await import('../movie/index.js')).encodeMovie.bind(null, format);
  } catch (cause) {
    throw new Error(`The encoder for ${format} did not load. Is parts/ beside this script? ${messageOf(cause)}`, {
      cause,
    });
  }
}
