import { Spans, type Span } from '../geometry/spans.js';
import type { Color } from './color.js';
import type { Figure, Layer, Outline } from './picture.js';

/** A part of a shape's route that one pen draws. Its paint is its stroke's, or else its fill's. */
export interface Line extends Figure {
  readonly outline: Outline;
  /** Where it lies on the route. */
  readonly span: Span;
  /** For a line with no stroke: how thick the thing is that it traces, in viewBox units. */
  readonly thickness?: number;
  /** How much of its contour is left out before it, in viewBox units. Its dashes allow for that. */
  readonly skipped?: number;
  /** It is wider than its stroke by the default line on each side. */
  readonly rim?: boolean;
  /** What the stroke uncovers, in place of leaving ink. With `tint` it takes that colour. */
  readonly layer?: Layer;
  readonly tint?: Color;
  /** It is a marker's figure, which is painted as the file has it: filled, if it has no stroke. */
  readonly marker?: boolean;
}

export function isFilled({ marker, stroke }: Line): boolean {
  return !!marker && !stroke;
}

/** The share of `span` that lies before a place on the same route. */
export function shareOfSpan({ from, to }: Span, place: number): number {
  return place >= 1 ? 1 : place <= from ? 0 : Math.min((place - from) / (to - from), 1);
}

/** The visible part of each line, from that of each shape. */
export function spansOfLines(lines: readonly Line[], ofShapes: Spans): Spans {
  const spans = new Spans(lines.length);
  lines.forEach(({ outline, span }, i) => {
    const shown = ofShapes.at(outline.shape.index);
    const [from, to] = [shareOfSpan(span, shown.from), shareOfSpan(span, shown.to)];
    if (from < to) spans.set(i, { from, to });
  });
  return spans;
}
