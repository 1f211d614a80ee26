import { grow, union, type Box } from '../base/geometry/box.js';
import { memo } from '../base/memo.js';
import { alphaOf, WHITE, withAlpha } from '../drawing/color.js';
import { mapColors, paintedBounds, type Clip, type Veil } from '../drawing/figure.js';
import type { Line } from '../drawing/line.js';
import { sheetOver } from '../drawing/sheets.js';

/** Takes a group's opacity out of its strokes and gives it to them as a whole, so that crossings are no darker. */
export function underVeils(lines: Line[], viewBox: Box): Line[] {
  const isVeiled = ({ veil, stroke, outline }: Line): boolean =>
    !!veil && !!outline.route && stroke?.paint === outline.stroke?.paint && !!stroke;
  const counts = new Map<Veil | undefined, number>();
  for (const { veil } of lines.filter(isVeiled)) counts.set(veil, (counts.get(veil) ?? 0) + 1);
  if (!counts.size) return lines;

  const bounds = union([viewBox, ...lines.map(paintedBounds)]);
  const area = grow(bounds, Math.max(viewBox.width, viewBox.height));
  const clipFor = memo(({ opacity }: Veil) =>
    memo((parent: Clip | null): Clip => {
      return {
        parent,
        figures: [sheetOver(area, withAlpha(WHITE, opacity))],
        luminance: false,
        bounds: parent ? parent.bounds : area,
      };
    }),
  );
  return lines.map((line) => {
    const { veil, stroke, clip } = line;
    if (!veil || !stroke || !isVeiled(line) || counts.get(veil)! < 2) return line;
    const paint = mapColors(stroke.paint, (color) => withAlpha(color, Math.min(alphaOf(color) / veil.opacity, 1)));
    return { ...line, stroke: { ...stroke, paint }, clip: clipFor(veil)(clip) };
  });
}
