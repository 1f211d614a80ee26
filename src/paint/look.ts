import { sameColor, type Color } from '../drawing/color.js';
import type { Figure } from '../drawing/figure.js';
import type { PenChoice } from '../drawing/pen.js';
import type { Backdrop } from '../drawing/picture.js';
import type { Passage } from '../drawing/route.js';
import type { InkChoice } from './ink-choice.js';

export const ARTWORK_MODES = ['after', 'under', 'none', 'each'] as const;
export type ArtworkMode = (typeof ARTWORK_MODES)[number];

export interface Look extends PenChoice {
  /** The opaque colour that the ink lies on, if that is known. */
  readonly ground?: Color;
  /** The picture's backdrop, if it comes in ahead of the fill. The ink then lies on that instead. */
  readonly backdrop?: Backdrop;
  /** Whether the picture's base layer shows beneath the ink. */
  readonly base?: boolean;
  readonly artwork: ArtworkMode;
  readonly keepOutline: boolean;
  /** Whether runs have a trail, so that a frame may have a `lap`, and shapes take no colours. */
  readonly laps?: boolean;
  readonly fillColor?: Color;
  /** With this, pale ink is deepened until it shows. */
  readonly bold?: Boldness;
}

export interface Boldness {
  readonly ink: (figure: Figure, passage: Passage, usual: InkChoice, ground: Color, side: number) => InkChoice;
  readonly letters: (passage: Passage, ground: Color) => Color | undefined;
}

export function sameLook(one: Look, other: Look): boolean {
  return (
    one.artwork === other.artwork &&
    one.keepOutline === other.keepOutline &&
    one.pathWidth === other.pathWidth &&
    one.backdrop === other.backdrop &&
    one.bold === other.bold &&
    one.laps === other.laps &&
    one.base === other.base &&
    sameColor(one.ground, other.ground) &&
    sameColor(one.pathColor, other.pathColor) &&
    sameColor(one.fillColor, other.fillColor)
  );
}
