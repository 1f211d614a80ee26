import { intersection, union, type Box } from '../../base/geometry/box.js';
import { clamp } from '../../base/geometry/numbers.js';

/** Gives a function that finds the items which touch a box, in their order, without looking at all. */
export function indexBoxes<Item>(items: readonly Item[], boundsOf: (item: Item) => Box): (box: Box) => Item[] {
  const boxes = items.map(boundsOf);
  const all = union(boxes);
  const side = Math.ceil(Math.min(Math.sqrt(items.length), 64)) || 1;
  const cellsOf = ({ x, y, width, height }: Box): number[] => {
    const [left, right] = [x, x + width].map((at) =>
      clamp(Math.floor(((at - all.x) / all.width) * side) || 0, 0, side - 1),
    );
    const [top, bottom] = [y, y + height].map((at) =>
      clamp(Math.floor(((at - all.y) / all.height) * side) || 0, 0, side - 1),
    );
    const columns = right - left + 1;
    return Array.from(
      { length: columns * (bottom - top + 1) },
      (_, i) => (top + Math.floor(i / columns)) * side + left + (i % columns),
    );
  };
  const cells = Array.from({ length: side * side }, (): number[] => []);
  boxes.forEach((box, i) => cellsOf(box).forEach((cell) => cells[cell].push(i)));
  return (box) =>
    [...new Set(cellsOf(box).flatMap((cell) => cells[cell]))]
      .filter((i) => intersection(boxes[i], box))
      .sort((a, b) => a - b)
      .map((i) => items[i]);
}
