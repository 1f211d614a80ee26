import type { Box } from '../base/geometry/box.js';

/** What is known about a loaded source. */
export interface Drawing {
  readonly title: string | null;
  readonly description: string | null;
  /** The root's `version` attribute. */
  readonly version: string | null;
  /** The natural size in CSS pixels. A file that states none gets its viewBox's. */
  readonly width: number;
  readonly height: number;
  readonly aspectRatio: number;
  /** The box in use: the override, the file's, or one made from its size or its content. */
  readonly viewBox: Box;
  readonly preserveAspectRatio: string;
  /** The ids of the file's `<view>` elements. */
  readonly views: readonly string[];
  readonly shapes: readonly Shape[];
  readonly warnings: readonly Warning[];
}

/** One thing that the pen draws. Lengths are in viewBox units, after all transforms. */
export interface Shape {
  readonly id: string | null;
  /** The place in `Drawing.shapes`: paths in document order, and then texts and images. */
  readonly index: number;
  readonly kind: 'path' | 'text' | 'image';
  /** The content of a text, or else `null`. */
  readonly text: string | null;
  readonly length: number;
  /** How far the pen travels for it: 0 if nothing of it shows. */
  readonly tracedLength: number;
  readonly bounds: Box;
  readonly classes: readonly string[];
  /** Its `data-` attributes, named as in an element's `dataset`. */
  readonly dataset: Readonly<Record<string, string>>;
  /** The ids of its ancestors, outermost first. */
  readonly groups: readonly string[];
}

export type WarningCode = 'untraced' | 'unresolved' | 'external' | 'loop' | 'bad-value' | 'unused-key' | 'plan';

/** What a warning is about. */
export type WarningFeature =
  | 'text'
  | 'image'
  | 'foreignObject'
  | 'marker'
  | 'filter'
  | 'pattern'
  | 'gradient'
  | 'clip-path'
  | 'mask'
  | 'use'
  | 'script'
  | 'animation'
  | 'stylesheet'
  | 'media-query'
  | 'variable'
  | 'reference'
  | 'attribute'
  | 'geometry'
  | 'encoding'
  | 'pixels'
  | 'part'
  | 'colors'
  | 'texts'
  | 'plan';

/** Something in a good file that is not traced, or not as its author may have meant. */
export interface Warning {
  readonly code: WarningCode;
  readonly feature: WarningFeature;
  /** The id of the element that it is about, if there is such an element and it has one. */
  readonly id: string | null;
  readonly message: string;
}
