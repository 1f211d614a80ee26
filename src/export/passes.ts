import { inPasses, type Line, type Pass } from '../drawing/line.js';
import { linesOf } from '../paint/lines.js';
import type { Scene } from '../paint/scene.js';
import { turnsOfLines, type Turn } from '../time/schedule.js';

export type TimedLine = Line & { readonly turn: Turn };

/** The scene's lines, from the bottom up. See `linesOf` for `scale`. */
export function passesOf({ picture, look, schedule }: Scene, scale?: number): Pass<TimedLine>[] {
  return inPasses(turnsOfLines(schedule, linesOf(picture, look, scale)), (line) => line);
}
