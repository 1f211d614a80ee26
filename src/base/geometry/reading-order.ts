import { union, type Box, type Size } from './box.js';

interface Placed<Item> {
  readonly item: Item;
  /** Mirrored, if the reading is from right to left. */
  readonly box: Box;
}

/** Past this, nested groups are simply taken from the side at which a line begins. */
const MAX_DEPTH = 8;
/** A row lower than this share of the next, and as near to it, holds that row's dots and accents. */
const ACCENT = 0.45;

/** Line by line, and along each line. What surrounds other things comes before them. */
export function inReadingOrder<Item>(items: readonly Item[], boxOf: (item: Item) => Box, rtl: boolean): Item[] {
  if (items.length < 2) return [...items];
  const placed = items.map((item) => {
    const box = boxOf(item);
    return { item, box: rtl ? { ...box, x: -box.x - box.width } : box };
  });
  return arrange(placed, 0).map(({ item }) => item);
}

function arrange<Item>(group: Placed<Item>[], depth: number): Placed<Item>[] {
  if (group.length < 2) return group;
  if (depth < MAX_DEPTH) {
    const rows = joinAccents(splitAtGaps(group, 'y', 'height'));
    const parts = rows.length > 1 ? rows : splitAtGaps(group, 'x', 'width');
    if (parts.length > 1) return parts.flatMap((part) => arrange(part, depth + 1));

    const whole = boundsOf(group);
    const frame = group.find(({ box }) => box.width > 0.9 * whole.width && box.height > 0.9 * whole.height);
    if (frame)
      return [
        frame,
        ...arrange(
          group.filter((other) => other !== frame),
          depth + 1,
        ),
      ];
  }
  return group.sort((a, b) => a.box.x - b.box.x);
}

/** Splits a group wherever a straight line across one axis can pass between its boxes. */
export function splitAtGaps<Item extends { readonly box: Box }>(
  group: readonly Item[],
  start: 'x' | 'y',
  extent: keyof Size,
): Item[][] {
  const parts: Item[][] = [];
  let reach = -Infinity;
  for (const placed of [...group].sort((a, b) => a.box[start] - b.box[start])) {
    if (placed.box[start] > reach) parts.push([]);
    parts[parts.length - 1].push(placed);
    reach = Math.max(reach, placed.box[start] + placed.box[extent]);
  }
  return parts;
}

function joinAccents<Item>(rows: Placed<Item>[][]): Placed<Item>[][] {
  const boxes = rows.map(boundsOf);
  const joined: Placed<Item>[][] = [];
  rows.forEach((row, i) => {
    const [above, { y, height }] = [boxes[i - 1] as Box | undefined, boxes[i]];
    const accented =
      above && Math.max(above.height, y - above.y - above.height) < ACCENT * height && above.width < boxes[i].width;
    joined.push(accented ? joined.pop()!.concat(row) : row);
  });
  return joined;
}

function boundsOf<Item>(group: Placed<Item>[]): Box {
  return union(group.map(({ box }) => box));
}
