import type { Backdrop } from '../../drawing/picture.js';
import { CURVE_PIXELS } from '../../render/layout.js';
import { linesOf } from '../../render/lines.js';
import { BACKDROP_FADE, type Scene } from '../../scene/scene.js';
import { tailOf, turnsOfLines, type Turn } from '../../timeline/schedule.js';
import { round, shorten } from '../path-text.js';
import type { Brush, SpanCode } from './brush.js';
import { writeClipped } from './clips.js';
import type { Program } from './program.js';

const EASING_STEPS = 200;

/** Writes the code that strokes the outlines as far as `percentage`. */
export function writeOutlines(brush: Brush, { picture, schedule, look, trimStart }: Scene): void {
  if (look.backdrop) writeBackdrop(brush, look.backdrop);
  writeClipped(brush, turnsOfLines(schedule, linesOf(picture, look)), (line) => {
    const paint = look.pathColor ?? line.stroke?.paint ?? line.fill!;
    brush.stroke(line, look, paint, spanOf(brush.program, line.turn, trimStart));
  });
}

function writeBackdrop(brush: Brush, { color, box }: Backdrop): void {
  const { program } = brush;
  program.saved(() => {
    program.line(`ctx.globalAlpha *= ${program.call('turn', 'percentage', 0, BACKDROP_FADE)};`);
    if (!box) return brush.flood(color);
    const numbers = [box.x, box.y, box.width, box.height].map(shorten);
    brush.withStyle('fillStyle', color, box, () => program.line(`ctx.fillRect(${numbers.join(', ')});`));
  });
}

function spanOf(program: Program, turn: Turn, trimStart: number): SpanCode {
  const { start, end, easing, reverse, part } = turn;
  const plain = start === 0 && end === 1 && !easing;
  let head = plain ? 'percentage' : program.call('turn', 'percentage', round(start, 7), round(end, 7));
  if (easing) {
    const values = Array.from({ length: EASING_STEPS + 1 }, (_, i) => easing(i / EASING_STEPS));
    head = program.call('ease', program.easing(values), head);
  }
  if (part) head = program.call('turn', head, round(part.from, 7), round(part.to, 7));
  const tail = tailOf(turn, trimStart);
  const step = `${CURVE_PIXELS} * pixel`;
  return reverse
    ? { from: `1 - ${head}`, to: `${round(1 - tail, 7)}`, step }
    : { from: `${round(tail, 7)}`, to: head, step };
}
