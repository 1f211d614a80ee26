import { contains, grow, intersection, transformBox, type Box } from '../../base/geometry/box.js';
import { invert, maxScale } from '../../base/geometry/matrix.js';
import { clamp } from '../../base/geometry/numbers.js';
import type { Layer } from '../../drawing/layer.js';
import type { TextSpan, VectorText } from '../../drawing/vectors.js';
import { printSlugs, type Impression, type Slug } from './galley.js';
import { measureCopies, TypeCase } from './type-case.js';

/** Those letters of a text that are painted alike. */
export interface Letters {
  readonly item: VectorText;
  readonly spans: ReadonlySet<TextSpan>;
}

/** Letters are traced as if the picture had so many pixels a side, within these many to an em. A curve is within a third of one. */
const PICTURE_PIXELS = 2400;
const LEAST_EM = 48;
const MOST_EM = 400;

/** In ems: the room round where a text is expected, and how much of that must stay blank, or there may be more beyond. */
const ROOM = 0.75;
const BLANK = 0.5;

export function spansIn(span: TextSpan): TextSpan[] {
  return [span, ...span.children.flatMap((child) => (typeof child === 'string' ? [] : spansIn(child)))];
}

/** Has the browser paint each of `all`, as far as it lies in or near `frame`, and traces that. One that is elsewhere gives nothing. */
export async function traceLetters(
  all: readonly Letters[],
  layer: Layer,
  frame: Box,
): Promise<Map<Letters, Impression>> {
  const traced = new Map<Letters, Impression>();
  if (!all.length) return traced;
  const typeCase = new TypeCase(layer);
  const side = Math.max(frame.width, frame.height);
  const copies = all.map(({ item, spans }) => typeCase.set(item.text, (span) => spans.has(span)));
  const limits = all.map(({ item }) => transformBox(grow(frame, side / 4), invert(item.matrix)));

  let pending = measureCopies(copies, limits).flatMap((expected, i) => {
    const { item, spans } = all[i];
    const sizes = Array.from(spans, ({ fontSize }) => fontSize).sort((a, b) => a - b);
    const em = sizes.at(-1)!;
    if (!expected) return [];
    const density = clamp((maxScale(item.matrix) * PICTURE_PIXELS) / side, LEAST_EM / sizes[0], MOST_EM / sizes[0]);
    // The file's own font may be far wider than the one that stood in for it.
    const slack = typeCase.fonts ? Math.max(expected.width, expected.height) / 2 : 0;
    const box = grow(lengthen(expected, slack), ROOM * em);
    const slug: Slug = { markup: new XMLSerializer().serializeToString(copies[i]), box, density };
    return { letters: all[i], slug, em, limit: grow(limits[i], ROOM * em) };
  });

  while (pending.length) {
    const impressions = await printSlugs(
      pending.map(({ slug }) => slug),
      typeCase.fonts,
    );
    pending = pending.flatMap((job) => {
      const { letters, slug, em, limit } = job;
      const impression = impressions.get(slug)!;
      traced.set(letters, impression);
      const reach = impression.bounds && intersection(grow(impression.bounds, BLANK * em), grow(limit, -BLANK * em));
      if (!reach || contains(slug.box, reach)) return [];
      const wider = grow(lengthen(slug.box, Math.max(slug.box.width, slug.box.height) / 2), em);
      return { ...job, slug: { ...slug, box: intersection(wider, limit)! } };
    });
  }
  return traced;
}

/** Adds to both ends of a box's longer side. */
function lengthen({ x, y, width, height }: Box, by: number): Box {
  return width >= height
    ? { x: x - by, y, width: width + 2 * by, height }
    : { x, y: y - by, width, height: height + 2 * by };
}
