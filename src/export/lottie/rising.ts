import { IDENTITY } from '../../base/geometry/matrix.js';
import { parseWholePath } from '../../base/geometry/parse-path.js';
import { measureTrack } from '../../base/geometry/track.js';
import { WHITE } from '../../drawing/color.js';
import { sheetOver } from '../../drawing/sheets.js';
import type { EdgeStyle } from '../../paint/fill-edges.js';
import { artworkBounds } from '../../paint/layout.js';
import { levelOf } from '../../paint/scene.js';
import { risingStrip } from '../animated/rising-edge.js';
import { round } from '../path-text.js';
import type { Cel } from './cels.js';
import { group } from './format.js';
import { percent, play } from './keys.js';
import type { Production } from './lines.js';
import { fillCel } from './paints.js';

const TOLERANCE_PIXELS = 0.1;

/** The region under a rising edge. */
export function risingCel(style: EdgeStyle, { scene, stage, timeline }: Production): Cel {
  const { frames, moments } = timeline;
  const size = { ...stage.box, bounds: artworkBounds(scene.picture, stage.box) };
  const levels = moments.map((moment) => levelOf(scene, moment));
  const { d, scales, shifts, heights } = risingStrip(style, size, levels, moments);
  const figure = { ...sheetOver(stage.box, WHITE), track: measureTrack(parseWholePath(d)) };
  const { name, shapes } = fillCel(figure, WHITE, 'Edge', { ...stage, view: IDENTITY });
  const slid = group(shapes!, {
    s: play(frames, scales, 0.01, (scale) => [100, percent(scale)]),
    p: play(frames, shifts, TOLERANCE_PIXELS, (x) => [round(x, 2), 0]),
  });
  return { name, shapes: [group([slid], { p: play(frames, heights, TOLERANCE_PIXELS, (y) => [0, round(y, 2)]) })] };
}
