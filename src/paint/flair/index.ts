import type { Line } from '../../drawing/line.js';
import type { Picture } from '../../drawing/picture.js';
import type { Look } from '../look.js';
import { inBrush } from './brushes.js';
import { withGlows, withPatches } from './patch-lines.js';

/** The painting that only some settings need. It is a part. */
export { boldnessFor } from './bold-ink.js';
export { colouredSchedule } from './colouring-turns.js';
export { penPoseOf } from './pen-pose.js';

export function dress(lines: Line[], picture: Picture, look: Look, scale: number): Line[] {
  return withPatches(withGlows(inBrush(lines, picture, look, scale), lines, look), picture, look);
}
