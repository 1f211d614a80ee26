import { alphaOf, type Color } from '../../drawing/color.js';
import { readBackground } from '../shooter.js';
import type { OptionNames } from '../option-names.js';
import type { SizeOptions } from '../size.js';

export const VIDEO_FORMATS = ['mp4', 'webm', 'gif'] as const;
export type VideoFormat = (typeof VIDEO_FORMATS)[number];

export interface VideoOptions extends SizeOptions {
  /** `mp4` by default. */
  readonly format?: VideoFormat;
  /** Frames a second: 30 by default, or 25 for a GIF. */
  readonly fps?: number;
  /** A CSS colour, white by default. It may be `transparent` for `webm` and `gif`. */
  readonly background?: string;
  /** Milliseconds for which the last frame stays, 1000 by default. An endless run has no last frame. */
  readonly hold?: number;
  readonly signal?: AbortSignal;
  /** Is told how much is done, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}

export const VIDEO_OPTIONS: OptionNames<VideoOptions> = {
  format: true,
  width: true,
  height: true,
  fps: true,
  background: true,
  hold: true,
  signal: true,
  onProgress: true,
};

/** The options, checked and with their defaults. */
export interface VideoSettings {
  readonly format: VideoFormat;
  readonly fps: number;
  readonly background: Color;
  readonly hold: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number) => void;
}

/** Browsers slow a GIF down whose frames are shorter than a fiftieth of a second. */
const MAX_FPS = { mp4: 120, webm: 120, gif: 50 };

export function readVideoOptions(options: VideoOptions): VideoSettings {
  const { format = 'mp4', fps = format === 'gif' ? 25 : 30, hold = 1000, signal, onProgress } = options;
  if (!VIDEO_FORMATS.includes(format)) {
    throw new RangeError(`format must be one of ${VIDEO_FORMATS.join(', ')}, not "${String(format)}"`);
  }
  requireNumber(fps, 1, MAX_FPS[format], `fps must be a number from 1 to ${MAX_FPS[format]} for ${format}`);
  requireNumber(hold, 0, Number.MAX_VALUE, 'hold must be a number of milliseconds from 0 up');
  if (onProgress && typeof onProgress !== 'function') throw new TypeError('onProgress must be a function');
  if (signal && typeof signal.throwIfAborted !== 'function') throw new TypeError('signal must be an AbortSignal');
  const background = readBackground(options.background ?? 'white');
  if (format === 'mp4' && alphaOf(background) < 1) {
    throw new DOMException('An mp4 cannot have a transparent background. Use webm or gif.', 'NotSupportedError');
  }
  return { format, fps, background, hold, signal, onProgress };
}

function requireNumber(value: unknown, least: number, most: number, rule: string): void {
  if (typeof value === 'number' && value >= least && value <= most) return;
  throw new RangeError(`${rule}, not the ${typeof value} ${String(value)}`);
}
