import { translation } from '../geometry/matrix.js';
import { transformPath, type PathData } from '../geometry/path-data.js';
import { splitOutside } from './css-text.js';
import type { SvgNode } from './node.js';
import { ellipse, roundedRectangle } from './shapes.js';
import { positionIn, referenceBox } from './transforms.js';
import { resolveLength, wholeOf } from './units.js';

/** The outline of a CSS `clip-path` such as `circle(40%)`, in the node's space, if it is one that we know. */
export function basicShape(value: string, node: SvgNode): PathData | undefined {
  const [, name, inside = '', keyword] = /^(\w+)\((?:(?:evenodd|nonzero), )?(.*)\)(.*)/s.exec(value) ?? [];
  const reference = referenceBox(node, keyword || 'stroke-box');
  const box = { ...reference, x: 0, y: 0 };
  const { width, height } = box;
  const length = (text: string, whole: number): number | undefined => resolveLength(text, node.metrics, whole);
  const [main, extra = ''] = inside.split(/\b(?:at|round) /);
  const words = splitOutside(main, /\s/);

  let data: string;
  if (name === 'path') {
    data = inside.slice(1, -1);
  } else if (name === 'polygon') {
    data = `M${splitOutside(inside, /,/)
      .map((point) => positionIn(box, point, node).join(' '))
      .join('L')}Z`;
  } else if (name === 'inset') {
    const [top, right = top, bottom = top, left = right] = words;
    const [y, x, fromBottom, fromRight] = [top, left, bottom, right].map(
      (t, i) => length(t, i % 2 ? width : height) ?? 0,
    );
    const inner = { x, y, width: width - x - fromRight, height: height - y - fromBottom };
    const [radius] = splitOutside(extra, /\s/);
    data = roundedRectangle(inner, length(radius, width) ?? 0, length(radius, height) ?? 0);
  } else if (name === 'circle' || name === 'ellipse') {
    const [cx, cy] = positionIn(box, extra || 'center', node);
    const radius = (text: string, whole: number, ...sides: number[]): number =>
      length(text, whole) ?? (text === 'farthest-side' ? Math.max : Math.min)(...sides.map(Math.abs));
    const r = radius(words[0], wholeOf('r', box), cx, cy, width - cx, height - cy);
    data =
      name === 'circle'
        ? ellipse(cx, cy, r, r)
        : ellipse(cx, cy, radius(words[0], width, cx, width - cx), radius(words[1], height, cy, height - cy));
  } else {
    return undefined;
  }
  return transformPath(node.walk.parsePath(data).data, translation(reference.x, reference.y));
}
