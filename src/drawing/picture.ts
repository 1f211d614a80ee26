import type { Box, Size } from '../base/geometry/box.js';
import type { Matrix } from '../base/geometry/matrix.js';
import type { Track } from '../base/geometry/track.js';
import type { Color } from './color.js';
import type { Drawing, Shape } from './drawing.js';
import type { Figure } from './figure.js';
import { fitMatrix } from './fit.js';
import type { Layer, Lineage, Restyle } from './layer.js';
import type { Mark, Reveal, Route } from './route.js';

/** A drawing with all that it takes to paint it. Geometry is in viewBox space. */
export interface Picture {
  readonly drawing: Drawing;
  /** One for each of `drawing.shapes`, in the document's order. */
  readonly outlines: readonly Outline[];
  /** Whether the source has a size of its own. An image with only a ratio takes the width on offer. */
  readonly sized: boolean;
  /** Paths from code have no colours of their own. */
  readonly fromCode: boolean;
  /** The colour that the file's root has behind it in CSS. */
  readonly background?: Color;
  /** Only a picture that has been traced can have one. */
  readonly backdrop?: Backdrop;
  /** SVG markup of the finished picture, for a box of this many CSS pixels. */
  readonly artwork: Layer;
  /** The artwork with only some elements showing. A picture that comes from no file has no such thing. */
  readonly layerOf?: (shown: readonly Lineage[], restyle?: Restyle) => Layer;
  /** About where its texts and images lie, until they are among its outlines. */
  readonly untraced?: readonly Box[];
  /** The texts and images that `data-static` shows throughout. */
  readonly fixtures?: readonly Lineage[];
  /** The picture with its texts, images and markers among its outlines, if it has any. */
  readonly withContent?: (rtl: boolean) => Promise<Picture>;
  /** The picture with routes along the centres of its strokes. */
  readonly byHand?: (rtl: boolean) => Promise<Picture>;
  /** Its routes leave the artwork itself behind, so it needs no fill. */
  readonly written?: boolean;
}

/** A flat colour that fills the whole box beneath other content. */
export interface Backdrop {
  readonly color: Color;
  /** How far it reaches. Without one it also fills any room round the viewBox. */
  readonly box?: Box;
}

export interface Outline extends Figure {
  readonly shape: Shape;
  readonly cue: Cue;
  readonly lineage?: Lineage;
  readonly reveals?: readonly Reveal[];
  readonly marks?: readonly Mark[];
  /** What the pen follows in place of `track`, in a picture that has been traced. */
  readonly route?: Route;
}

/** What the file's `data-` attributes say about when a shape is drawn. */
export interface Cue {
  readonly start?: number;
  readonly end?: number;
  readonly reverse?: boolean;
  readonly ignore?: boolean;
  readonly static?: boolean;
}

export function routeTrack({ route, track }: Outline): Track {
  return route?.track ?? track;
}

/** Whether the pen has anything to do for a shape. */
export function isDrawn(outline: Outline): boolean {
  return routeTrack(outline).contours.length > 0;
}

/** From the viewBox to a box of this size. */
export function viewMatrix({ drawing }: Picture, size: Size): Matrix {
  return fitMatrix(drawing.viewBox, drawing.preserveAspectRatio, size);
}
