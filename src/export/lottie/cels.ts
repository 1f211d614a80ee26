/** A cel is a layer before it has its place in a file. Lists of them run from the bottom up. */
import type { Size } from '../../base/geometry/box.js';
import type { Span } from '../../base/geometry/spans.js';
import { group, type Item, type Mask, type Property, type Transform } from './format.js';

export interface Bitmap extends Size {
  readonly url: string;
}

/** It has shapes, a bitmap or other cels. */
export interface Cel {
  readonly name: string;
  readonly shapes?: readonly Item[];
  readonly bitmap?: Bitmap;
  /** A list that several cels have is written once. */
  readonly cels?: readonly Cel[];
  readonly transform?: Partial<Transform>;
  readonly masks?: readonly Mask[];
  readonly matte?: { readonly cel: Cel; readonly inverted: boolean };
  /** The frames outside which it shows nothing, so that a player can skip it. */
  readonly life?: Span;
}

function isBare({ shapes, transform, masks, matte }: Cel): boolean {
  return !!shapes && !transform && !masks && !matte;
}

function lifeOf(cels: readonly Cel[]): Span | undefined {
  if (!cels.length || cels.some(({ life }) => !life)) return undefined;
  return cels
    .map(({ life }) => life!)
    .reduce((all, { from, to }) => ({ from: Math.min(all.from, from), to: Math.max(all.to, to) }));
}

/** Some cels as a composition, in which each stays a layer. */
export function nested(cels: readonly Cel[], name: string): Cel {
  return { name, cels, life: lifeOf(cels) };
}

/** Some cels as one that has no transform, mask or matte yet. It is a single layer of shapes if it can be. */
export function joined(cels: readonly Cel[], name: string): Cel {
  if (!cels.every(isBare)) return nested(cels, name);
  const named = (cel: Cel): Item[] => cel.shapes!.map((item) => ({ ...item, nm: item.nm ?? cel.name }));
  return { name, shapes: cels.length === 1 ? cels[0].shapes : cels.toReversed().flatMap(named), life: lifeOf(cels) };
}

export function faded(cels: readonly Cel[], opacity: Property, name: string): Cel {
  const cel = joined(cels, name);
  return cel.shapes ? { ...cel, shapes: [group(cel.shapes, { o: opacity })] } : { ...cel, transform: { o: opacity } };
}

export function masked(cels: readonly Cel[], masks: readonly Mask[], name: string): Cel {
  return { ...joined(cels, name), masks };
}

/** Shows `cels` as far as `matte` is opaque, or with `inverted` as far as it is not. */
export function matted(cels: readonly Cel[], matte: readonly Cel[], name: string, inverted = false): Cel {
  const [shown, cel] = [joined(cels, name), joined(matte, `${name} matte`)];
  return { ...shown, matte: { cel, inverted }, life: inverted ? shown.life : (cel.life ?? shown.life) };
}

/** The frames outside which something shows nothing, or `undefined` if it never shows. */
export function lifeAmong(frames: readonly number[], shows: (index: number) => boolean): Span | undefined {
  const first = frames.findIndex((_, i) => shows(i));
  if (first < 0) return undefined;
  return { from: frames[first - 1] ?? 0, to: frames[frames.findLastIndex((_, i) => shows(i)) + 1] ?? Infinity };
}
