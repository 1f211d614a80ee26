import { groupBy } from '../../base/batches.js';
import { boxAround, type Box } from '../../base/geometry/box.js';
import { clamp } from '../../base/geometry/numbers.js';
import { cheapest, sortedBy } from '../../base/lists.js';
import { gapBetween, type Point } from './points.js';

/** Something for the pen to visit. */
export interface Stop<Item> {
  readonly item: Item;
  /** Where the pen may begin it. */
  readonly entries: readonly Point[];
  /** How much further the pen would rather go, than take this one now. */
  readonly reluctance: number;
}

/**
 * Visits all stops. Next is always the one with the least sum of gap and reluctance. `visit` says where that leaves the
 * pen. The time grows about as the number of stops does, so long as reluctances are of the size of the gaps.
 */
export function tour<Item>(stops: readonly Stop<Item>[], from: Point | undefined, visit: (item: Item) => Point): void {
  const left = new Set(stops);
  let map: StopMap<Item> | undefined;
  for (let pen = from; left.size;) {
    if (!map || left.size < map.count / 4) map = new StopMap([...left]);
    const next = pen ? map.bestFrom(pen, left) : cheapest(left, ({ reluctance }) => reluctance)!;
    left.delete(next);
    pen = visit(next.item);
  }
}

/** The entries of some stops, in about as many square cells as there are stops. */
class StopMap<Item> {
  readonly count: number;
  readonly #box: Box;
  readonly #side: number;
  readonly #across: number;
  readonly #cells: Map<number, { stop: Stop<Item>; entry: Point }[]>;

  constructor(stops: readonly Stop<Item>[]) {
    const entries = stops.flatMap((stop) => stop.entries.map((entry) => ({ stop, entry })));
    this.count = stops.length;
    this.#box = boxAround(entries.flatMap(({ entry }) => [entry.x, entry.y]));
    this.#across = Math.ceil(Math.sqrt(stops.length));
    this.#side = Math.max(this.#box.width, this.#box.height, 1) / this.#across;
    this.#cells = groupBy(entries, ({ entry }) => {
      const [column, row] = this.#cellOf(entry);
      return row * this.#across + column;
    });
  }

  /** Looks in ever wider rings, until nothing further out can be better. */
  bestFrom(pen: Point, left: ReadonlySet<Stop<Item>>): Stop<Item> {
    const [column, row] = this.#cellOf(pen);
    let best: Stop<Item> | undefined;
    let least = Infinity;
    for (let ring = 0; ring < this.#across && (ring - 1) * this.#side < least; ring++) {
      for (let y = Math.max(row - ring, 0); y <= Math.min(row + ring, this.#across - 1); y++) {
        const stride = Math.abs(y - row) === ring ? 1 : 2 * ring;
        for (let x = column - ring; x <= column + ring; x += stride) {
          const cell = x >= 0 && x < this.#across ? this.#cells.get(y * this.#across + x) : undefined;
          for (const { stop, entry } of cell ?? []) {
            const cost = gapBetween(pen, entry) + stop.reluctance;
            if (cost < least && left.has(stop)) [best, least] = [stop, cost];
          }
        }
      }
    }
    return best!;
  }

  #cellOf({ x, y }: Point): number[] {
    return [x - this.#box.x, y - this.#box.y].map((along) =>
      clamp(Math.floor(along / this.#side), 0, this.#across - 1),
    );
  }
}

/** For each item its place by a key, from 0 to 1. Items with about the same key share a place. */
export function ranksBy<Item>(items: readonly Item[], keyOf: (item: Item) => number): Map<Item, number> {
  const ranks = new Map<Item, number>();
  let [rank, key] = [0, -Infinity];
  sortedBy(items, keyOf).forEach((item, i) => {
    if (keyOf(item) - key > 0.5) [rank, key] = [i / Math.max(items.length - 1, 1), keyOf(item)];
    ranks.set(item, rank);
  });
  return ranks;
}
