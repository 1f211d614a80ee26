import type { Context } from '../base/canvas.js';
import { EMPTY_BOX, union, type Box, type Size } from '../base/geometry/box.js';
import { clamp } from '../base/geometry/numbers.js';
import type { ClosingSink } from '../base/geometry/track.js';

/** The side of a tile in pixels. Smaller tiles repaint less, and make a more intricate clip. */
const TILE = 8;

/** The tiles of a canvas that have to be painted again. Mark them, seal them, and then ask. */
export class Damage {
  /** The box round all marked tiles, once sealed. */
  bounds = EMPTY_BOX;
  /** The share of the canvas that is marked, once sealed. */
  share = 0;
  readonly #columns: number;
  readonly #rows: number;
  readonly #tiles: Uint8Array;
  /** The number of marked tiles above and to the left of each grid point, which makes any query four look-ups. */
  readonly #sums: Uint32Array;
  /** The marked tiles as stretches along rows, in pixels. */
  #runs: { x: number; y: number; width: number; height: number }[] = [];

  constructor({ width, height }: Size) {
    this.#columns = Math.ceil(width / TILE);
    this.#rows = Math.ceil(height / TILE);
    this.#tiles = new Uint8Array(this.#columns * this.#rows);
    this.#sums = new Uint32Array((this.#columns + 1) * (this.#rows + 1));
  }

  clear(): void {
    this.#tiles.fill(0);
  }

  mark(left: number, top: number, right: number, bottom: number): void {
    const first = clamp(Math.floor(left / TILE), 0, this.#columns);
    const end = clamp(Math.ceil(right / TILE), 0, this.#columns);
    const endRow = clamp(Math.ceil(bottom / TILE), 0, this.#rows);
    for (let row = Math.max(Math.floor(top / TILE), 0); row < endRow; row++) {
      for (let column = first; column < end; column++) this.#tiles[row * this.#columns + column] = 1;
    }
  }

  markBox({ x, y, width, height }: Box): void {
    this.mark(x, y, x + width, y + height);
  }

  /** A sink that marks all within `reach` of the geometry that it is given, in pixels. */
  marker(reach: number): ClosingSink {
    let [x, y] = [0, 0];
    const moveTo = (toX: number, toY: number): void => {
      x = toX;
      y = toY;
    };
    const curveTo = (x1: number, y1: number, x2 = x1, y2 = y1, x3 = x2, y3 = y2): void => {
      this.mark(
        Math.min(x, x1, x2, x3) - reach,
        Math.min(y, y1, y2, y3) - reach,
        Math.max(x, x1, x2, x3) + reach,
        Math.max(y, y1, y2, y3) + reach,
      );
      moveTo(x3, y3);
    };
    return { moveTo, lineTo: curveTo, quadraticCurveTo: curveTo, bezierCurveTo: curveTo, closePath() {} };
  }

  seal(): void {
    const [columns, tiles, sums] = [this.#columns, this.#tiles, this.#sums];
    this.#runs = [];
    const runs = this.#runs;
    for (let row = 0, tile = 0; row < this.#rows; row++) {
      let inRow = 0;
      for (let column = 0, point = row * (columns + 1) + 1; column < columns; column++, tile++, point++) {
        inRow += tiles[tile];
        sums[point + columns + 1] = sums[point] + inRow;
        if (!tiles[tile]) continue;
        if (column && tiles[tile - 1]) runs[runs.length - 1].width += TILE;
        else runs.push({ x: column * TILE, y: row * TILE, width: TILE, height: TILE });
      }
    }
    this.bounds = union(runs);
    this.share = sums[sums.length - 1] / tiles.length;
  }

  touches(left: number, top: number, right: number, bottom: number): boolean {
    const stride = this.#columns + 1;
    const x0 = clamp(Math.floor(left / TILE), 0, this.#columns);
    const x1 = clamp(Math.ceil(right / TILE), 0, this.#columns);
    const y0 = clamp(Math.floor(top / TILE), 0, this.#rows) * stride;
    const y1 = clamp(Math.ceil(bottom / TILE), 0, this.#rows) * stride;
    const sums = this.#sums;
    return sums[y1 + x1] + sums[y0 + x0] > sums[y0 + x1] + sums[y1 + x0];
  }

  touchesBox({ x, y, width, height }: Box): boolean {
    return this.touches(x, y, x + width, y + height);
  }

  /** Empties the marked tiles, and confines further drawing to them. */
  expose(context: Context): void {
    context.beginPath();
    for (const { x, y, width, height } of this.#runs) {
      context.rect(x, y, width, height);
      context.clearRect(x, y, width, height);
    }
    context.clip();
  }
}
