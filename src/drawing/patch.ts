import type { Track } from '../base/geometry/track.js';
import type { LayerName } from './layer.js';

/** The part of the finished picture that is one shape's. Uncovering it can show nothing that is hidden in the end. */
export interface Patch {
  /** The shape's index. */
  readonly shape: number;
  /** `ground` has all but the thin things: texts are in `labels`, and lines and the like in `details`. */
  readonly layer: LayerName;
  /** By the even-odd rule. It overlaps its neighbours a little. */
  readonly region: Track;
  /** In viewBox units. */
  readonly area: number;
  /** Back and forth across it. A stroke of that width leaves no gap. */
  readonly scribble?: { readonly track: Track; readonly width: number };
  /** When it is coloured, in a person's order with `artwork="each"`. */
  readonly time?: { readonly start: number; readonly end: number };
}

/** Whether a layer's patches lie on all others, and come as soon as their shapes are drawn. */
export function isThinLayer(layer: LayerName): boolean {
  return layer === 'details' || layer === 'labels';
}
