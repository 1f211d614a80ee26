import type { Size } from '../base/geometry/box.js';

/** Gives SVG markup for a box of this many CSS pixels. */
export type Layer = (size: Size) => string;

/** An element in one place where it is shown. */
export interface Lineage {
  readonly element: Element;
  /** Its parent, or the `<use>` that shows it. */
  readonly outer: Lineage | null;
}

/** CSS for a layer: for each element that it shows and all within that, and for all that lead to those. */
export interface Restyle {
  readonly shown: (element: Element) => string;
  readonly outer?: string;
}
