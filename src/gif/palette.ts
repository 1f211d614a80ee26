import { isClear, type Swatch } from './histogram.js';

/** The index that leaves a pixel as it was. */
export const CLEAR = 255;

const CHANNEL_SHIFTS = [0, 8, 16];
const MAX_REMEMBERED = 500_000;

const channelOf = (color: number, shift: number): number => (color >> shift) & 255;

/** Colours that share one entry of the palette. */
interface Group {
  readonly swatches: readonly Swatch[];
  /** The channel in which they differ most, their mean in it, and their squared distances from that. */
  readonly shift: number;
  readonly mean: number;
  readonly spread: number;
}

/**
 * Up to 255 colours that stand for all others. GIF libraries round to five or six bits first, which bands soft gradients and
 * shifts a brand's colour. This keeps all eight, and a flat colour exactly.
 */
export class Palette {
  /** As `0xBBGGRR`. */
  readonly colors: readonly number[];
  readonly #nearest = new Map<number, number>();

  constructor(swatches: readonly Swatch[]) {
    const groups = swatches.length ? [groupOf(swatches)] : [];
    while (groups.length < CLEAR) {
      const widest = groups.sort((one, other) => one.spread - other.spread).at(-1);
      if (!widest || widest.swatches.length < 2) break;
      groups.splice(-1, 1, ...halve(widest));
    }
    this.colors = groups.map(colorOf);
  }

  indexAll(pixels: Uint32Array): Uint8Array {
    const indices = new Uint8Array(pixels.length);
    let [last, index] = [0, CLEAR];
    for (let i = 0; i < pixels.length; i++) {
      if (pixels[i] !== last) {
        last = pixels[i];
        index = isClear(last) ? CLEAR : this.#indexOf(last & 0xffffff);
      }
      indices[i] = index;
    }
    return indices;
  }

  #indexOf(color: number): number {
    const known = this.#nearest.get(color);
    if (known !== undefined) return known;
    let [best, least] = [0, Infinity];
    for (let i = 0; i < this.colors.length; i++) {
      const distance = squaredDistance(color, this.colors[i]);
      if (distance < least) [best, least] = [i, distance];
    }
    if (this.#nearest.size >= MAX_REMEMBERED) this.#nearest.clear();
    this.#nearest.set(color, best);
    return best;
  }
}

function squaredDistance(one: number, other: number): number {
  const red = channelOf(one, 0) - channelOf(other, 0);
  const green = channelOf(one, 8) - channelOf(other, 8);
  const blue = channelOf(one, 16) - channelOf(other, 16);
  return red * red + green * green + blue * blue;
}

function sumOf(swatches: readonly Swatch[], valueOf: (color: number) => number): number {
  return swatches.reduce((sum, { color, weight }) => sum + weight * valueOf(color), 0);
}

function meanOf(swatches: readonly Swatch[], shift: number): number {
  return sumOf(swatches, (color) => channelOf(color, shift)) / sumOf(swatches, () => 1);
}

function groupOf(swatches: readonly Swatch[]): Group {
  const byChannel = CHANNEL_SHIFTS.map((shift) => {
    const mean = meanOf(swatches, shift);
    return { swatches, shift, mean, spread: sumOf(swatches, (color) => (channelOf(color, shift) - mean) ** 2) };
  });
  return byChannel.reduce((widest, other) => (other.spread > widest.spread ? other : widest));
}

function halve({ swatches, shift, mean }: Group): Group[] {
  const isLow = ({ color }: Swatch): boolean => channelOf(color, shift) <= mean;
  return [swatches.filter(isLow), swatches.filter((swatch) => !isLow(swatch))].map(groupOf);
}

/** The mean of a group, unless one colour is a good part of it. */
function colorOf({ swatches }: Group): number {
  const commonest = swatches.reduce((most, other) => (other.weight > most.weight ? other : most));
  if (commonest.weight > sumOf(swatches, () => 1) / 4) return commonest.color;
  return CHANNEL_SHIFTS.reduce((color, shift) => color | (Math.round(meanOf(swatches, shift)) << shift), 0);
}
