import { batchesOf } from '../base/batches.js';
import { sameSpan, Spans, WHOLE, type Span } from '../base/geometry/spans.js';
import type { Color } from './color.js';
import type { Figure } from './figure.js';
import type { LayerName } from './layer.js';
import type { Outline } from './picture.js';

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
  readonly layer?: LayerName;
  readonly tint?: Color;
  /** It is not drawn along, but fades in over its span, as the file has it. With no stroke it is filled. */
  readonly whole?: boolean;
  /** It leaves when its shape is complete. */
  readonly passing?: boolean;
  /** It shows the tail of the iteration before. */
  readonly lap?: boolean;
}

export function isFilled({ whole, stroke }: Line): boolean {
  return !!whole && !stroke;
}

/** A marker has a place on the route. Colours go by how much of it is drawn, from whichever end. */
export function goesByAmount({ whole, span }: Line): boolean {
  return !!whole && span.from < span.to;
}

/** What is painted together: plain ink, or lines that uncover one layer in one tint. */
export interface Pass<Item> {
  readonly layer?: LayerName;
  readonly tint?: Color;
  readonly items: Item[];
}

export function inPasses<Item>(items: readonly Item[], lineOf: (item: Item) => Line): Pass<Item>[] {
  return batchesOf(items, (item) => lineOf(item).layer).flatMap(([layer, run]) => {
    if (!layer) return { items: run };
    const byTint = new Map<string | undefined, Pass<Item>>();
    for (const item of run) {
      const { tint } = lineOf(item);
      if (!byTint.has(tint?.join())) byTint.set(tint?.join(), { layer, tint, items: [] });
      byTint.get(tint?.join())!.items.push(item);
    }
    return [...byTint.values()];
  });
}

/** The share of `span` that lies before a place on the same route. */
export function shareOfSpan({ from, to }: Span, place: number): number {
  return place >= 1 ? 1 : place <= from ? 0 : Math.min((place - from) / (to - from), 1);
}

/** The visible part of each line, from that of each shape. */
export function spansOfLines(lines: readonly Line[], ofShapes: Spans, ofLap?: Spans): Spans {
  const spans = new Spans(lines.length);
  lines.forEach((line, i) => {
    const { outline, span, passing } = line;
    let shown = (line.lap ? ofLap : ofShapes)?.at(outline.shape.index);
    if (!shown || (passing && sameSpan(shown, WHOLE))) return;
    if (goesByAmount(line)) shown = { from: 0, to: shown.to - shown.from };
    const [from, to] = [shareOfSpan(span, shown.from), shareOfSpan(span, shown.to)];
    if (from < to) spans.set(i, { from, to });
  });
  return spans;
}

/** The layers that some lines uncover, and the base if that shows. */
export function layersOfLines(lines: readonly Line[], base?: boolean): LayerName[] {
  return [...new Set(lines.flatMap(({ layer }) => layer ?? [])), ...(base ? (['base'] as const) : [])];
}
