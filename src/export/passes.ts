import type { Color } from '../drawing/color.js';
import type { Line } from '../drawing/line.js';
import type { Layer } from '../drawing/picture.js';
import { linesOf } from '../render/lines.js';
import type { Scene } from '../scene/scene.js';
import { turnsOfLines, type Turn } from '../timeline/schedule.js';
import { runsOf } from './runs.js';

export type TimedLine = Line & { readonly turn: Turn };

/** Lines that are painted together: plain ink, or all that uncover one layer in one tint. */
export interface Pass {
  readonly layer?: Layer;
  readonly tint?: Color;
  readonly lines: TimedLine[];
}

/** The scene's lines, from the bottom up. See `linesOf` for `scale`. */
export function passesOf({ picture, look, schedule }: Scene, scale?: number): Pass[] {
  const lines = turnsOfLines(schedule, linesOf(picture, look, scale));
  return runsOf(lines, ({ layer }) => layer).flatMap(([layer, run]) => {
    const byTint = new Map<string | undefined, Pass>();
    for (const line of run) {
      const { tint } = line;
      if (!byTint.has(tint?.join())) byTint.set(tint?.join(), { layer, tint, lines: [] });
      byTint.get(tint?.join())!.lines.push(line);
    }
    return [...byTint.values()];
  });
}
