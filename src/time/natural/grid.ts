import { contains, grow, sidesOf, type Box } from '../../base/geometry/box.js';
import { clamp } from '../../base/geometry/numbers.js';
import { sortedBy } from '../../base/lists.js';
import { boundsOfAll, centreOf, diagonalOf, type Point } from './points.js';

/** Only so many of the items in a cell are looked at, which keeps a heap of lines in one place from taking for ever. */
const MOST_PER_CELL = 64;
const ROW = 2 ** 13;

/** Finds what lies near a place. */
export class Grid<Item> {
  readonly #side: number;
  readonly #cells = new Map<number, Item[]>();

  constructor(reach: number) {
    this.#side = 2 * reach;
  }

  add({ x, y }: Point, item: Item): void {
    const key = this.#index(y) * ROW + this.#index(x);
    const cell = this.#cells.get(key);
    if (!cell) this.#cells.set(key, [item]);
    else if (cell.length < MOST_PER_CELL) cell.push(item);
  }

  /** Visits all that was added within reach of a point, and some that lies further. */
  near({ x, y }: Point, visit: (item: Item) => void): void {
    const first = this.#index(y - this.#side / 2) * ROW + this.#index(x - this.#side / 2);
    for (let row = first; row <= first + ROW; row += ROW) {
      for (let key = row; key <= row + 1; key++) {
        const cell = this.#cells.get(key);
        if (cell) for (const item of cell) visit(item);
      }
    }
  }

  #index(coordinate: number): number {
    return clamp(Math.floor(coordinate / this.#side) + ROW / 2, 1, ROW - 2);
  }
}

const MOST_ACROSS = 24;
const MOST_CANDIDATES = 200;

/** A function that lists the hosts whose bounds hold a box, from the smallest up. */
export function hostsAround<Host extends { readonly bounds: Box }>(
  hosts: readonly Host[],
  slack = 0.5,
): (box: Box) => Host[] {
  const all = boundsOfAll(hosts);
  const across = clamp(Math.round(Math.sqrt(hosts.length) / 2), 1, MOST_ACROSS);
  const column = (x: number): number => clamp(Math.floor((across * (x - all.x)) / all.width) || 0, 0, across - 1);
  const row = (y: number): number => clamp(Math.floor((across * (y - all.y)) / all.height) || 0, 0, across - 1);
  const cells = Array.from({ length: across * across }, (): { host: Host; room: Box }[] => []);
  for (const host of sortedBy(hosts, ({ bounds }) => diagonalOf(bounds))) {
    const room = grow(host.bounds, slack);
    const { left, top, right, bottom } = sidesOf(room);
    for (let y = row(top); y <= row(bottom); y++) {
      for (let x = column(left); x <= column(right); x++) cells[y * across + x].push({ host, room });
    }
  }
  return (box) => {
    const { x, y } = centreOf(box);
    const candidates = cells[row(y) * across + column(x)].slice(-MOST_CANDIDATES);
    return candidates.filter(({ room }) => contains(room, box)).map(({ host }) => host);
  };
}
