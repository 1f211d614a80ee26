import { grow, union, type Box } from '../base/geometry/box.js';
import { alphaOf, WHITE, withAlpha } from '../drawing/color.js';
import { keyOf, mapColors, paintedBounds, samePaint, type Clip, type Figure, type Veil } from '../drawing/figure.js';
import type { Line } from '../drawing/line.js';
import { isTraced } from '../drawing/picture.js';
import { sheetOver } from '../drawing/sheets.js';

/** Takes a group's opacity out of its strokes and gives it to them as a whole, so that crossings are no darker. */
export function underVeils(lines: Line[], viewBox: Box): Line[] {
  const isVeiled = ({ veil, stroke, outline }: Line): boolean =>
    !!veil && isTraced(outline) && !!stroke && samePaint(stroke.paint, outline.stroke?.paint);
  const counts = new Map<unknown, number>();
  for (const { veil } of lines.filter(isVeiled)) counts.set(keyOf(veil), (counts.get(keyOf(veil)) ?? 0) + 1);
  if (!counts.size) return lines;

  const bounds = union([viewBox, ...lines.map(paintedBounds)]);
  const area = grow(bounds, Math.max(viewBox.width, viewBox.height));
  const clips = new Map<string, Clip>();
  const clipFor = ({ id, opacity }: Veil, parent: Clip | null): Clip => {
    const key = `${id} ${parent?.id}`;
    const figures = (): Figure[] => [sheetOver(area, withAlpha(WHITE, opacity))];
    if (!clips.has(key))
      clips.set(key, { parent, figures: figures(), luminance: false, bounds: parent ? parent.bounds : area });
    return clips.get(key)!;
  };
  return lines.map((line) => {
    const { veil, stroke, clip } = line;
    if (!veil || !stroke || !isVeiled(line) || counts.get(keyOf(veil))! < 2) return line;
    const paint = mapColors(stroke.paint, (color) => withAlpha(color, Math.min(alphaOf(color) / veil.opacity, 1)));
    return { ...line, stroke: { ...stroke, paint }, clip: clipFor(veil, clip) };
  });
}
