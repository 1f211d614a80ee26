import { CURVE_PIXELS } from '../../render/layout.js';
import type { Scene } from '../../scene/scene.js';
import { shareAt, type Turn } from '../../timeline/schedule.js';
import { round } from '../path-text.js';
import type { Brush, SpanCode } from './brush.js';
import { writeClipped } from './clips.js';
import type { Program } from './program.js';

const EASING_STEPS = 200;

/** Writes the code that strokes the outlines as far as `percentage`. */
export function writeOutlines(brush: Brush, { picture, schedule, look, trimStart }: Scene): void {
  const outlines = schedule.map((turn) => ({ ...picture.outlines[turn.shape.index], turn }));
  writeClipped(brush, outlines, (outline) => {
    const paint = look.pathColor ?? outline.stroke?.paint ?? outline.fill!;
    brush.stroke(outline, look, paint, spanOf(brush.program, outline.turn, trimStart));
  });
}

function spanOf(program: Program, turn: Turn, trimStart: number): SpanCode {
  const { start, end, easing, reverse } = turn;
  const plain = start === 0 && end === 1 && !easing;
  let head = plain ? 'percentage' : program.call('turn', 'percentage', round(start, 7), round(end, 7));
  if (easing) {
    const values = Array.from({ length: EASING_STEPS + 1 }, (_, i) => easing(i / EASING_STEPS));
    head = program.call('ease', program.easing(values), head);
  }
  const tail = shareAt(turn, trimStart);
  const step = `${CURVE_PIXELS} * pixel`;
  return reverse
    ? { from: `1 - ${head}`, to: `${round(1 - tail, 7)}`, step }
    : { from: `${round(tail, 7)}`, to: head, step };
}
