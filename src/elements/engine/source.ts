import type { Size } from '../../base/geometry/box.js';
import type { Artwork } from '../../drawing/artwork.js';
import type { Drawing } from '../../drawing/drawing.js';
import type { Picture, Role } from '../../drawing/picture.js';
import { ThemeController } from './surface/theme-controller.js';

/** Where an element's picture comes from. */
export interface PictureSource {
  readonly picture: Picture | null;
  readonly status: 'empty' | 'loading' | 'loaded' | 'failed';
  /** Whether the picture on show is about to be put in another order. */
  readonly reordering: boolean;
  readonly ready: Promise<Drawing>;
}

export type SourceMaker = (theme: ThemeController, listener: SourceListener) => PictureSource;

export interface SourceListener {
  /** Another source has been chosen, or none. */
  changed(): void;
  /** The size of the content box, if there is one. */
  size(): Size | undefined;
  /** Gets a picture ready to be shown, before anyone hears of it. Gives its artwork, if that has been loaded. */
  prepare(picture: Picture): Promise<Artwork | undefined>;
  /** The same, once it has been traced. */
  prepareLayers(picture: Picture): Promise<unknown>;
  /** The role of each shape, if a script has a say in that. */
  roles(picture: Picture): readonly Role[] | undefined;
  /** The picture on show is up to date again. */
  rested(): void;
  /** There is a new picture, or an error. `first` is false when the source has only been prepared again. */
  settled(first: boolean): void;
}

/** A lazy element fetches its file when it is so near to the viewport. */
export const LAZY_MARGIN = '300px';
