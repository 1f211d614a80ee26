import type { Size } from '../../base/geometry/box.js';
import { alphaOf } from '../../drawing/color.js';
import { colorsOf, type Figure, type Paint } from '../../drawing/figure.js';
import { Region } from './region.js';

/** One coat of paint: a figure's fill, or its stroke. */
export interface Coat {
  /** The figure's index. Higher ones lie on top. */
  readonly place: number;
  readonly paint: Paint;
  readonly stroked: boolean;
  /** A stroke's width in pixels. */
  readonly width?: number;
  /** The figure, unless the coat is a bitmap's or a pattern's. */
  readonly figure?: Figure;
  /** What its clips and the box leave of it. */
  readonly region: Region;
}

type Ids = Uint16Array | Uint32Array;

/** Knows which paint lies on top at each pixel. Lay the coats from the bottom up, and then ask. */
export class Stack {
  /** The buffers hold indices into this list, where 0 is no paint. */
  readonly #coats: (Coat | undefined)[] = [undefined];
  readonly #opaque: Ids;
  /** These two are that same buffer until a coat comes that sets them apart. */
  #any: Ids;
  #opaqueFills: Ids;

  constructor({ width, height }: Size, figures: number) {
    this.#opaque =
      this.#any =
      this.#opaqueFills =
        new (2 * figures < 2 ** 16 ? Uint16Array : Uint32Array)(width * height);
  }

  lay(coat: Coat): void {
    const id = this.#coats.push(coat) - 1;
    const opaque = colorsOf(coat.paint).every((color) => alphaOf(color) > 0.99);
    if (!opaque && this.#any === this.#opaque) this.#any = this.#opaque.slice();
    if (opaque && coat.stroked && this.#opaqueFills === this.#opaque) this.#opaqueFills = this.#opaque.slice();
    const buffers = new Set([this.#any]);
    if (opaque) buffers.add(this.#opaque);
    if (opaque && !coat.stroked) buffers.add(this.#opaqueFills);
    for (const buffer of buffers) coat.region.paint(buffer, id);
  }

  topAt(pixel: number): Coat | undefined {
    return this.#coats[this.#any[pixel]];
  }

  /** Whether the opaque fill of a figure above the one at `place` lies on this pixel. */
  hasFillAbove(pixel: number, place: number): boolean {
    return (this.#coats[this.#opaqueFills[pixel]]?.place ?? -1) > place;
  }

  /** The opaque coat of a figure above the one at `place` that lies on this pixel. */
  coverAbove(pixel: number, place: number): Coat | undefined {
    const coat = this.#coats[this.#opaque[pixel]];
    return coat && coat.place > place ? coat : undefined;
  }

  /** The opaque coat that hides, at this pixel, the fill of the figure at `place`. It may be that figure's stroke. */
  coverAt(pixel: number, place: number): Coat | undefined {
    const coat = this.#coats[this.#opaque[pixel]];
    return coat && (coat.place > place || (coat.place === place && coat.stroked)) ? coat : undefined;
  }
}
