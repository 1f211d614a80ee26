import { loadSvgImage } from '../../../base/image.js';
import { SVG_NAMESPACE } from '../../../base/xml/dom.js';
import { formatTree, svgTree, type SvgTree } from '../../../base/xml/markup.js';
import { parseColor } from '../../../drawing/color.js';
import type { Drawable } from '../../../read/android/animation/drawable.js';
import { loadDrawable } from '../../../read/android/load.js';
import { standaloneXml } from '../../../read/android/standalone.js';
import { stillSvg } from '../../../read/android/vector/still-svg.js';
import { SvgWriter, viewBoxSize } from '../../../read/android/vector/svg-writer.js';
import { readBackground } from '../../shooter.js';
import { chooseSize } from '../../size.js';
import { takeStill } from '../../still.js';
import { frameTimes, type Film } from '../../video/film.js';
import { readVideoOptions } from '../../video/options.js';
import { record } from '../../video/record.js';
import { exportOf, showSvg } from './drawing.js';
import { withFixedColors } from './fixed-colors.js';
import { flipBook } from './flip-book.js';
import type { FileInput } from './protocol.js';
import type { Wishes } from './wishes.js';

/** A still vector is drawn like any SVG. An animated one plays its own animation. */
export async function convertDrawable({ url, res, settings }: FileInput, wishes: Wishes): Promise<Blob | string> {
  const { format, scheme, theme, tint } = wishes;
  const loaded = await loadDrawable(url, { res, theme }, { dark: scheme === 'dark' });
  if (format === 'xml') return standaloneXml(withFixedColors(loaded.tag));

  const vector = tint ? { ...loaded.vector, tint: parseColor(tint) ?? tint } : loaded.vector;
  if (loaded.length && format !== 'js') return play({ ...loaded, vector }, wishes);
  if (loaded.length) console.warn('Canvas code draws the vector, and leaves out its animation');
  return exportOf(await showSvg({ source: stillSvg(vector) }, settings, wishes), wishes);
}

async function play({ vector, length, endless, poseAt }: Drawable, wishes: Wishes): Promise<Blob | string> {
  const { format, settings, replacements, scheme, still, video } = wishes;
  const idle = Object.entries({ ...settings, ...replacements }).filter(([, value]) => value !== undefined);
  for (const [name] of idle)
    console.warn(`--${name} has no effect on an animated drawable, which plays as Android would`);

  const size = chooseSize(wishes.size, vector.size);
  const box = viewBoxSize(vector);
  const writer = new SvgWriter(vector);
  const contentAt = (time: number): SvgTree[] => writer.write(poseAt(time));
  const root = { xmlns: SVG_NAMESPACE, ...size, viewBox: `0 0 ${box.width} ${box.height}` };
  const style = `color-scheme:${scheme};color:CanvasText`;
  const fileOf = (content: SvgTree[]): string =>
    formatTree(svgTree('svg', { ...root, style }, [svgTree('svg', { ...box }, content)]));
  const paintAt: Film['paintAt'] = async (time, target) =>
    target.drawImage(await loadSvgImage(fileOf(contentAt(time))), 0, 0);

  if (format === 'png') {
    const background = readBackground(still.background ?? 'transparent');
    return takeStill(size, background, still.type, (target) => paintAt(still.percentage * length, target));
  }
  const film = { size, length, endless, paintAt };
  const recording = readVideoOptions(video);
  if (format !== 'svg') return record(film, recording);
  return `${fileOf(flipBook(film, frameTimes(film, recording.fps, 0), contentAt))}\n`;
}
