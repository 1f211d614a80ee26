/** The pen and the camera. It is a part. */
import type { Size } from '../../base/geometry/box.js';
import { lastResult, weakMemo } from '../../base/memo.js';
import type { Rig, Rigger, RigWishes } from '../rigging.js';
import { loadPenArt } from './pen-art.js';
import { retime } from './retime.js';
import { studioOf } from './studio.js';

/** Loads the pen. If that fails it warns, and there is none. */
export async function loadRigger(wishes: RigWishes, warn: (message: string) => void): Promise<Rigger> {
  const { penSize, zoom } = wishes;
  const pen = wishes.pen ? await loadPenArt(wishes.pen, wishes).catch((error: Error) => error) : undefined;
  if (pen instanceof Error) warn(pen.message);
  const art = pen instanceof Error ? undefined : pen;
  return (picture, timing) => {
    const retimed = retime(picture, timing, !!art, zoom > 1);
    const equipment = { ...retimed, art, penSize, zoom };
    // An element asks for its own on each frame, also while it is being exported.
    const studios = weakMemo((size: Size) => lastResult(studioOf.bind(null, equipment, size)));
    const studio: Rig['studio'] = (size, padding, still = false) => studios(size)(padding, still);
    return { ...retimed.timing, rig: { pen, zoom, studio } };
  };
}
