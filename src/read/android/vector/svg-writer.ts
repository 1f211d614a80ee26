import { grow, type Size } from '../../../base/geometry/box.js';
import { clamp } from '../../../base/geometry/numbers.js';
import { parsePath } from '../../../base/geometry/parse-path.js';
import { pathBounds } from '../../../base/geometry/path-data.js';
import { Definitions, svgTree, type Attributes, type SvgTree } from '../../../base/xml/markup.js';
import { enforce } from '../../../drawing/limits.js';
import { isGradient, type Paint } from './paint.js';
import { trim } from './path-commands.js';
import { gradientTree, WEDGES } from './svg-gradients.js';
import { alphaOf, recolor, tintFilter } from './svg-tint.js';
import { formatTone } from './tone.js';
import { withParts, type Part, type Values, type Vector } from './vector.js';

/** The values that a part has at some moment. */
export type Pose = (part: Part) => Values;

/** An attribute's value, left out where it is the default. */
const unless = <Value>(usual: Value, value: Value): Value | undefined => (value === usual ? undefined : value);

/** The viewBox of a vector's SVG: its viewport, stretched to the ratio of its size. */
export function viewBoxSize({ size, viewport: { width } }: Vector): Size {
  return { width, height: (width * size.height) / size.width };
}

/** A part as it was last written. */
interface Written {
  /** Its values, and the trees of its children. */
  readonly inputs: readonly unknown[];
  readonly trees: SvgTree[];
}

/** Writes poses of a vector as the content of an `<svg>`. A part that has not changed keeps the same trees. */
export class SvgWriter {
  readonly #vector: Vector;
  readonly #names?: ReadonlySet<string | undefined>;
  readonly #written = new Map<Part, Written>();
  readonly #numbers = new Map<Part, number>();
  #wedges = 0;

  /** With `named`, the names of paths and groups become their ids. */
  constructor(vector: Vector, named = false) {
    const parts = withParts(vector.root);
    this.#vector = vector;
    this.#names = named ? new Set(parts.map(({ name }) => name)) : undefined;
    parts.forEach((part, i) => this.#numbers.set(part, i));
  }

  write(pose: Pose): SvgTree[] {
    this.#wedges = 0;
    return this.#part(this.#vector.root, pose, 2);
  }

  /** Gives the part's own tree, and then its definitions if it has any. */
  #part(part: Part, pose: Pose, depth: number): SvgTree[] {
    const values = pose(part);
    const children = this.#children(part, pose, depth);
    const inputs = [...Object.values(values), ...children.flat()];
    const last = this.#written.get(part);
    if (last?.inputs.length === inputs.length && last.inputs.every((input, i) => input === inputs[i]))
      return last.trees;

    const definitions = new Definitions(this.#names, `${this.#numbers.get(part)}-`);
    const content = nest(part.children, children);
    const tree = {
      vector: () => this.#root(values, content, definitions),
      group: () => svgTree('g', { id: this.#idOf(part), transform: transformOf(values) }, content),
      path: () => this.#path(part, values, definitions),
      'clip-path': () => clipGroup(part, values, definitions),
    }[part.kind]();
    const trees = [tree, ...definitions.trees];
    this.#written.set(part, { inputs, trees });
    return trees;
  }

  #children({ children }: Part, pose: Pose, depth: number): SvgTree[][] {
    return children.map((child) => {
      enforce('depth', depth + 1);
      return this.#part(child, pose, child.kind === 'clip-path' ? ++depth : depth + 1);
    });
  }

  #root({ alpha }: Values, content: SvgTree[], definitions: Definitions): SvgTree {
    const { viewport, tint, tintMode } = this.#vector;
    const box = viewBoxSize(this.#vector);
    const stretch = unless('scale(1 1)', `scale(1 ${+(box.height / viewport.height).toPrecision(9)})`);
    const filter = tint && tintMode !== 'src_in' ? definitions.add(tintFilter(tint, tintMode, viewport)) : undefined;
    const opacity = clamp(alpha) * (tint && !filter ? alphaOf(tint) : 1);
    return svgTree('g', { transform: stretch, opacity: unless(1, opacity), filter }, content);
  }

  #path(part: Part, values: Values, definitions: Definitions): SvgTree {
    const d = trim(values.pathData, values.trimPathStart, values.trimPathEnd, values.trimPathOffset);
    const miterLimit = Math.max(part.miterLimit, 1);
    const hairline = values.strokeWidth <= 0;
    const width = hairline ? 1 : values.strokeWidth;
    const stroke = this.#paint(values.strokeColor, d, width * miterLimit, definitions);
    const pen: Attributes = {
      stroke,
      'stroke-opacity': unless(1, clamp(values.strokeAlpha)),
      'stroke-width': width,
      'vector-effect': hairline ? 'non-scaling-stroke' : undefined,
      'stroke-linecap': unless('butt', part.cap),
      'stroke-linejoin': unless('miter', part.join),
      'stroke-miterlimit': unless(4, miterLimit),
    };
    return svgTree('path', {
      id: this.#idOf(part),
      d,
      fill: this.#paint(values.fillColor, d, 0, definitions) ?? 'none',
      'fill-opacity': unless(1, clamp(values.fillAlpha)),
      'fill-rule': ruleOf(part),
      ...(stroke && pen),
    });
  }

  /** SVG for a paint that covers `d` and `margin` round it, unless it is invisible. */
  #paint(own: Paint, d: string, margin: number, definitions: Definitions): string | undefined {
    const { tint, tintMode } = this.#vector;
    if (!isGradient(own) && !alphaOf(own)) return undefined;
    const paint = tint && tintMode === 'src_in' ? recolor(own, tint) : own;
    if (!isGradient(paint)) return formatTone(paint);
    if (paint.type === 'sweep') enforce('elements', (this.#wedges += WEDGES));
    return definitions.add(gradientTree(paint, () => grow(pathBounds(parsePath(d).data), margin)));
  }

  #idOf({ name }: Part): string | undefined {
    return this.#names ? name : undefined;
  }
}

/** A clip applies to all later siblings, which therefore move into its group. */
function nest(parts: readonly Part[], written: readonly SvgTree[][]): SvgTree[] {
  const trees: SvgTree[] = [];
  let siblings = trees;
  written.forEach(([tree, ...definitions], i) => {
    const clipped: SvgTree[] | null = parts[i].kind === 'clip-path' ? [] : null;
    siblings.push(clipped ? { ...tree, children: clipped } : tree, ...definitions);
    siblings = clipped ?? siblings;
  });
  return trees;
}

function clipGroup(part: Part, { pathData }: Values, definitions: Definitions): SvgTree {
  const outline = svgTree('path', { d: pathData.text, 'clip-rule': ruleOf(part) });
  return svgTree('g', { 'clip-path': definitions.add(svgTree('clipPath', {}, [outline])) });
}

function transformOf({ rotation, pivotX, pivotY, scaleX, scaleY, translateX, translateY }: Values): string {
  return (
    `translate(${translateX + pivotX} ${translateY + pivotY}) rotate(${rotation}) ` +
    `scale(${scaleX} ${scaleY}) translate(${-pivotX} ${-pivotY})`
  );
}

function ruleOf({ fillType }: Part): string | undefined {
  return unless('nonzero', fillType.toLowerCase());
}
