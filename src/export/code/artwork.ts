import { batchesOf } from '../../base/batches.js';
import { fade, type Color } from '../../drawing/color.js';
import { mapColors, type Figure, type Paint } from '../../drawing/figure.js';
import type { Visit } from '../../read/svg/flatten.js';
import { resolveColor } from '../../read/svg/gradients.js';
import { strokesFirst } from '../../read/svg/inherited.js';
import type { SvgNode } from '../../read/svg/node.js';
import { parseFraction } from '../../read/svg/units.js';
import type { Brush } from './brush.js';
import { writeClipped } from './clips.js';
import type { Artwork } from './survey.js';
import { textWriter } from './text.js';

/** A shape or a text, with the translucent elements that it is in, itself included, outermost first. */
interface Item extends Visit {
  readonly veils: readonly SvgNode[];
}

type WriteItem = (item: Item, layered: number) => void;

const opacityOf = ({ style }: SvgNode): number => parseFraction(style.own.opacity ?? '', 1);

/** Writes the code that paints the artwork, or its silhouette in `fillColor`. */
export function writeArtwork(brush: Brush, artwork: Artwork, fillColor?: Color): void {
  const { root, visits } = artwork;
  if (fillColor) {
    return brush.program.layer(1, 'source-over', () => {
      writeArtwork(brush, artwork);
      brush.program.set('globalCompositeOperation', "'source-in'");
      brush.flood(fillColor);
    });
  }
  const background = root.style.own['background-color'];
  if (background) brush.flood(fade(resolveColor(root.walk, background, root.style), opacityOf(root)));
  const writeText = textWriter(brush, root.element);
  const write: WriteItem = (item, layered) =>
    item.figure ? writeFigure(brush, item.node, item.figure, layered) : writeText(item);
  const items = visits.map((visit) => ({ ...visit, veils: veilsOf(visit.node) }));
  writeItems(brush, items, write);
}

function veilsOf(node: SvgNode | null): SvgNode[] {
  return node ? [...veilsOf(node.parent), ...(opacityOf(node) < 1 ? [node] : [])] : [];
}

/** The walker has put all opacity into the paints. `layered` is the part of it that layers now stand for. */
function writeItems(brush: Brush, items: readonly Item[], write: WriteItem, depth = 0, layered = 1): void {
  for (const [veil, run] of batchesOf(items, ({ veils }): SvgNode | undefined => veils[depth])) {
    const [{ figure }] = run;
    const overlaps = run.length > 1 || !figure || (figure.fill && figure.stroke);
    if (veil && overlaps) {
      const opacity = opacityOf(veil);
      brush.program.layer(opacity, 'source-over', () => writeItems(brush, run, write, depth + 1, layered * opacity));
    } else {
      writeClipped(brush, run, (item) => write(item, layered));
    }
  }
}

function writeFigure(brush: Brush, node: SvgNode, figure: Figure, layered: number): void {
  const { fill, stroke } = figure;
  const own = (paint: Paint): Paint =>
    mapColors(paint, ([red, green, blue, alpha]) => [red, green, blue, +(alpha / layered).toFixed(6)]);
  const steps = [
    () => fill && brush.fill(figure, own(fill)),
    () => stroke && brush.stroke(figure, {}, own(stroke.paint)),
  ];
  for (const step of strokesFirst(node) ? steps.reverse() : steps) step();
}
