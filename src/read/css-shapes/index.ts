import type { Pose } from '../../base/geometry/contour.js';
import { IDENTITY, multiply, translation, type Matrix } from '../../base/geometry/matrix.js';
import { measureTrack } from '../../base/geometry/measure.js';
import { clamp } from '../../base/geometry/numbers.js';
import type { PathData } from '../../base/geometry/path-data.js';
import { poseOnTrack } from '../../base/geometry/track.js';
import { splitUrl } from '../svg/elements.js';
import { SvgNode } from '../svg/node.js';
import type { CssShapes, StyledElement } from '../svg/styled-element.js';
import { SHAPE_TAGS } from '../svg/tags.js';
import { positionIn, referenceBox } from '../svg/transforms.js';
import { parseMatrix, resolveLength } from '../svg/units.js';
import { follow } from '../svg/walk.js';
import { basicShape, splitShape } from './basic-shapes.js';

export const clipPath: CssShapes['clipPath'] = (node) => {
  // The outermost element's box is that of the page, which no picture can know.
  if (node.element === node.walk.root) return undefined;
  const { shape, boxName } = splitShape(node.style.own['clip-path'] ?? '');
  const path = basicShape(shape, referenceBox(node, boxName || 'stroke-box'), node);
  return path && { path, rule: shape.includes('evenodd') ? 'evenodd' : 'nonzero' };
};

export const offsetMatrix: CssShapes['offsetMatrix'] = (node, box, origin) => {
  const { own } = node.style;
  const path = offsetPathOf(node);
  const track = path && measureTrack(path);
  if (!track?.contours.length) return undefined;

  const share = (resolveLength(own['offset-distance'], node.metrics, track.length) ?? 0) / track.length || 0;
  const loops = track.contours.at(-1)!.closed && share !== 1;
  const pose = poseOnTrack(track, loops ? share - Math.floor(share) : clamp(share));
  const anchor = own['offset-anchor'] || 'auto';
  const [x, y] = anchor === 'auto' ? [origin.x, origin.y] : positionIn(box, anchor, node);
  return multiply(
    translation(pose.x - origin.x, pose.y - origin.y),
    turnAt(pose, own['offset-rotate'] || 'auto'),
    translation(origin.x - x, origin.y - y),
  );
};

function offsetPathOf(node: StyledElement): PathData | null | undefined {
  const { walk, metrics } = node;
  const { shape } = splitShape(node.style.own['offset-path']!);
  const address = splitUrl(shape)?.address;
  if (address === undefined) return basicShape(shape, { x: 0, y: 0, ...metrics.viewport }, node);
  const target = follow(walk, node.element, address, [...SHAPE_TAGS]);
  return target && new SvgNode(walk, target, metrics.viewport).path;
}

/** `rotate` is a value of `offset-rotate`, such as `auto 90deg`. */
function turnAt({ dx, dy }: Pose, rotate: string): Matrix {
  const sense = rotate.includes('reverse') ? -1 : 1;
  const heading = /auto|reverse/.test(rotate)
    ? { a: sense * dx, b: sense * dy, c: -sense * dy, d: sense * dx, e: 0, f: 0 }
    : IDENTITY;
  return multiply(heading, parseMatrix(`rotate(${rotate.replace(/auto|reverse/, '').trim() || 0})`) ?? IDENTITY);
}
