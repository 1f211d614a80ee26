import type { Context } from '../../base/canvas.js';
import type { Size } from '../../base/geometry/box.js';

/** How long something moves, in milliseconds. One that is `endless` then begins again. */
export interface Movement {
  readonly length: number;
  readonly endless: boolean;
}

/** Whatever can be recorded. */
export interface Film extends Movement {
  readonly size: Size;
  /** Paints the picture of some time over what `target` has. Times may come in any order. */
  paintAt(time: number, target: Context): Promise<void>;
}

const MAX_SECONDS = 600;

/**
 * The time that each frame shows. An endless movement is stretched by part of a frame, so that it joins up.
 * Any other ends with at least one frame of its last moment.
 * @throws {RangeError} if that is too long.
 */
export function frameTimes({ length, endless }: Movement, fps: number, hold: number): number[] {
  const seconds = (length + (endless ? 0 : hold)) / 1000;
  if (seconds > MAX_SECONDS) {
    throw new RangeError(`A length of ${+seconds.toFixed(3)} seconds is past the limit of ${MAX_SECONDS}`);
  }
  const least = endless ? 1 : Math.ceil((length * fps) / 1000 - 1e-9) + 1;
  const count = Math.max(Math.round(seconds * fps), least);
  return Array.from({ length: count }, (_, i) => (endless ? (i * length) / count : Math.min((i * 1000) / fps, length)));
}
