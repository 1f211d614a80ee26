import { grow, type Box, type Size } from '../geometry/box.js';
import { maxScale, type Matrix } from '../geometry/matrix.js';
import type { Span } from '../geometry/spans.js';
import type { Track } from '../geometry/track.js';
import { alphaOf, type Color } from './color.js';
import type { Drawing, Shape } from './drawing.js';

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

/** A flat colour that fills the whole box beneath other content. */
export interface Backdrop {
  readonly color: Color;
  /** How far it reaches. Without one it also fills any room round the viewBox. */
  readonly box?: Box;
}

/** Geometry with its paint. */
export interface Figure {
  readonly track: Track;
  /** From the figure's own space, in which its stroke is defined. */
  readonly matrix: Matrix;
  readonly fill: Paint | null;
  readonly fillRule: CanvasFillRule;
  readonly stroke: Stroke | null;
  readonly clip: Clip | null;
  /** Its fill is painted over its stroke. */
  readonly strokeFirst?: boolean;
  /** The artwork may show it otherwise: it has a filter, a blend mode or a pattern, say. */
  readonly approximate?: boolean;
  /** The most translucent of the groups that it is in. */
  readonly veil?: Veil;
}

/** A group's opacity. The paints of its figures have it folded in already. */
export interface Veil {
  readonly opacity: number;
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

/** A part of a shape that is not outlined, but uncovered by a broad stroke. */
export interface Reveal {
  readonly layer: Layer;
  /** The stroke, along one contour. */
  readonly sweep: Figure;
  /** How far along the shape's track it has its turn. */
  readonly distance: number;
  /** For lettering, which may take another colour as a line may: some x, y pairs within its strokes. */
  readonly spots?: readonly number[];
  /** It has a background, which hides the lines beneath its sweep. */
  readonly boxed?: boolean;
  /** It is a part of a pen stroke. Its sweep gets a rim, so that it covers the stroke's anti-aliasing at any size. */
  readonly written?: boolean;
  /** The pixels of the tracing raster that it hides, as the indices at which they begin and end in turn. */
  readonly hides?: readonly number[];
}

/** A marker, which appears whole. */
export interface Mark {
  readonly figures: readonly Figure[];
  /** How far along the shape's track it sits. */
  readonly distance: number;
}

/** A marker that shows. */
export interface PlacedMark {
  readonly figures: readonly Figure[];
  /** The share of the route after which it appears. */
  readonly place: number;
  /** The finished picture's colour round it. */
  readonly beside: Color;
}

/** The way that the pen takes for one shape. It depends on neither the page nor the element's size. */
export interface Route {
  /** It has no contours if nothing of the shape shows. */
  readonly track: Track;
  /** They follow each other along the whole track. Without any, all of it is the shape's own stroke. */
  readonly passages?: readonly Passage[];
  readonly marks?: readonly PlacedMark[];
  /** What is coloured in over which share of the route, if that is not the whole shape at the end. */
  readonly colourings?: readonly { readonly figure: Figure; readonly span: Span }[];
  /** Takes the place of the shape's clip for its stroke. It also keeps a wide one off the fills that cover it. */
  readonly clip?: Clip | null;
}

/** A part of one contour of a route, along which the picture looks much the same. */
export interface Passage {
  /** The contour's index, and two distances along it. */
  readonly contour: number;
  readonly from: number;
  readonly to: number;
  /** Whether it runs along the shape's stroke, rather than along an edge of its fill. */
  readonly stroked: boolean;
  /** The finished picture's colours on both sides. Along an edge, the first is the shape's own. */
  readonly sides: readonly [Color, Color];
  /** Whether the artwork has the shape's own paint here, unchanged by any filter, blend or soft mask. */
  readonly exact: boolean;
  /** Whether it lies on something that the pen has put there: a wider stroke, or a bitmap. */
  readonly onInk: boolean;
  /** What it uncovers, if it is the sweep of a reveal. The first of `sides` then is the lettering's. */
  readonly reveal?: Reveal;
  /** How thick the fill is here, and how thick the colour across its edge, in viewBox units. Or `Infinity`. */
  readonly thickness: number;
  readonly thicknessAcross: number;
  /** How much of the shape's own contour is left out before this one, which dashes must allow for. */
  readonly skipped: number;
}

/** What the file's `data-` attributes say about when a shape is drawn. */
export interface Cue {
  readonly start?: number;
  readonly end?: number;
  readonly reverse?: boolean;
  readonly ignore?: boolean;
  readonly static?: boolean;
}

/** All opacities are already folded into the colours. */
export type Paint = Color | Gradient;

export interface Gradient {
  readonly kind: 'linear' | 'radial';
  /** Linear: x1, y1, x2, y2. Radial: fx, fy, fr, cx, cy, r. */
  readonly coordinates: readonly number[];
  readonly stops: readonly { readonly offset: number; readonly color: Color }[];
  readonly spread: string;
  /** From the space of `coordinates`. */
  readonly matrix: Matrix;
}

export interface Stroke {
  readonly paint: Paint;
  readonly width: number;
  readonly cap: CanvasLineCap;
  readonly join: CanvasLineJoin;
  readonly miterLimit: number;
  readonly dashes: readonly number[];
  readonly dashOffset: number;
  /** Width and dashes are CSS pixels, whatever the transform. */
  readonly nonScaling: boolean;
}

/** A clip path, mask or viewport: ink shows as far as `figures` cover it, and `parent` lets it. */
export interface Clip {
  readonly parent: Clip | null;
  readonly figures: readonly Figure[];
  /** Whether the figures cover by their brightness as well as by their alpha. */
  readonly luminance: boolean;
  /** Nothing shows outside this box; `null` if nothing shows at all. */
  readonly bounds: Box | null;
}

export function routeTrack({ route, track }: Outline): Track {
  return route?.track ?? track;
}

/** Whether the pen has anything to do for a shape. */
export function isDrawn(outline: Outline): boolean {
  return routeTrack(outline).contours.length > 0;
}

export function isGradient(paint: Paint): paint is Gradient {
  return 'stops' in paint;
}

export function colorsOf(paint: Paint): Color[] {
  return isGradient(paint) ? paint.stops.map(({ color }) => color) : [paint];
}

/** The paint's one colour, if it has only one and nothing shows through it. */
export function solidColor(paint: Paint | null | undefined): Color | undefined {
  return paint && !isGradient(paint) && alphaOf(paint) === 1 ? paint : undefined;
}

export function mapColors(paint: Paint, map: (color: Color) => Color): Paint {
  if (!isGradient(paint)) return map(paint);
  return { ...paint, stops: paint.stops.map(({ offset, color }) => ({ offset, color: map(color) })) };
}

/** The box round a figure and its stroke, not counting the tips of sharp corners. */
export function paintedBounds({ track, stroke, matrix }: Figure): Box {
  return grow(track.bounds, stroke ? (stroke.width / 2) * (stroke.nonScaling ? 1 : maxScale(matrix)) : 0);
}
