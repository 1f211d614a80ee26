import { enforce } from '../../drawing/limits.js';
import { grow, type Size } from '../../geometry/box.js';
import { clamp } from '../../geometry/numbers.js';
import { parsePath } from '../../geometry/parse-path.js';
import { pathBounds } from '../../geometry/path-data.js';
import { Definitions, svgTree, type Attributes, type SvgTree } from '../../svg/markup.js';
import { isGradient, type Paint } from './paint.js';
import { trim } from './path-commands.js';
import { gradientTree, WEDGES } from './svg-gradients.js';
import { alphaOf, recolor, tintFilter } from './svg-tint.js';
import { formatTone } from './tone.js';
import { withDescendants, type Part, type Values, type Vector } from './vector.js';

/** The values that a part has at some moment. */
export type Pose = (part: Part) => Values;

/** An attribute's value, left out where it is the default. */
const unless = <Value>(usual: Value, value: Value): Value | undefined => (value === usual ? undefined : value);

/** The viewBox of a vector's SVG: its viewport, stretched to the ratio of its size. */
export function viewBoxSize({ size, viewport: { width } }: Vector): Size {
  return { width, height: (width * size.height) / size.width };
}

/** Writes one pose of a vector as the content of an `<svg>`. */
export class SvgWriter {
  readonly #vector: Vector;
  readonly #pose: Pose;
  readonly #named: boolean;
  readonly #definitions: Definitions;
  #wedges = 0;

  /** With `named`, the names of paths and groups become their ids. */
  constructor(vector: Vector, pose: Pose, named = false) {
    this.#vector = vector;
    this.#pose = pose;
    this.#named = named;
    this.#definitions = new Definitions(new Set(named ? withDescendants(vector.root).map(({ name }) => name) : []));
  }

  write(): SvgTree[] {
    const { root, viewport, tint, tintMode } = this.#vector;
    const box = viewBoxSize(this.#vector);
    const stretch = unless('scale(1 1)', `scale(1 ${+(box.height / viewport.height).toPrecision(9)})`);
    const filter =
      tint && tintMode !== 'src_in' ? this.#definitions.add(tintFilter(tint, tintMode, viewport)) : undefined;
    const opacity = clamp(this.#pose(root).alpha) * (tint && !filter ? alphaOf(tint) : 1);
    const picture = svgTree('g', { transform: stretch, opacity: unless(1, opacity), filter }, this.#parts(root, 2));
    return [picture, ...this.#definitions.trees];
  }

  #parts({ children }: Part, depth: number): SvgTree[] {
    const trees: SvgTree[] = [];
    let siblings = trees;
    for (const part of children) {
      enforce('depth', depth + 1);
      if (part.kind === 'clip-path') {
        // It applies to all later siblings, which therefore move into a group.
        const clipped: SvgTree[] = [];
        siblings.push(svgTree('g', { 'clip-path': this.#clip(part) }, clipped));
        siblings = clipped;
        depth++;
      } else {
        siblings.push(part.kind === 'group' ? this.#group(part, depth + 1) : this.#path(part));
      }
    }
    return trees;
  }

  #clip(part: Part): string {
    const outline = svgTree('path', { d: this.#pose(part).pathData.text, 'clip-rule': ruleOf(part) });
    return this.#definitions.add(svgTree('clipPath', {}, [outline]));
  }

  #group(part: Part, depth: number): SvgTree {
    const { rotation, pivotX, pivotY, scaleX, scaleY, translateX, translateY } = this.#pose(part);
    const transform =
      `translate(${translateX + pivotX} ${translateY + pivotY}) rotate(${rotation}) ` +
      `scale(${scaleX} ${scaleY}) translate(${-pivotX} ${-pivotY})`;
    return svgTree('g', { id: this.#idOf(part), transform }, this.#parts(part, depth));
  }

  #path(part: Part): SvgTree {
    const values = this.#pose(part);
    const d = trim(values.pathData, values.trimPathStart, values.trimPathEnd, values.trimPathOffset);
    const miterLimit = Math.max(part.miterLimit, 1);
    const stroke = values.strokeWidth > 0 && this.#paint(values.strokeColor, d, values.strokeWidth * miterLimit);
    const pen: Attributes = {
      stroke: stroke || undefined,
      'stroke-opacity': unless(1, clamp(values.strokeAlpha)),
      'stroke-width': values.strokeWidth,
      'stroke-linecap': unless('butt', part.cap),
      'stroke-linejoin': unless('miter', part.join),
      'stroke-miterlimit': unless(4, miterLimit),
    };
    return svgTree('path', {
      id: this.#idOf(part),
      d,
      fill: this.#paint(values.fillColor, d, 0) ?? 'none',
      'fill-opacity': unless(1, clamp(values.fillAlpha)),
      'fill-rule': ruleOf(part),
      ...(stroke && pen),
    });
  }

  /** SVG for a paint that covers `d` and `margin` round it, unless it is invisible. */
  #paint(own: Paint, d: string, margin: number): string | undefined {
    const { tint, tintMode } = this.#vector;
    if (!isGradient(own) && !alphaOf(own)) return undefined;
    const paint = tint && tintMode === 'src_in' ? recolor(own, tint) : own;
    if (!isGradient(paint)) return formatTone(paint);
    if (paint.type === 'sweep') enforce('elements', (this.#wedges += WEDGES));
    return this.#definitions.add(gradientTree(paint, () => grow(pathBounds(parsePath(d).data), margin)));
  }

  #idOf({ name }: Part): string | undefined {
    return this.#named ? name : undefined;
  }
}

function ruleOf({ fillType }: Part): string | undefined {
  return unless('nonzero', fillType.toLowerCase());
}
