import { sidesOf, type Box, type Sides } from '../../base/geometry/box.js';
import { translation } from '../../base/geometry/matrix.js';
import { transformPath, type PathData } from '../../base/geometry/path-data.js';
import { splitOutside } from '../svg/css-text.js';
import { ellipsePath } from '../svg/shapes.js';
import type { StyledElement } from '../svg/styled-element.js';
import { positionIn } from '../svg/transforms.js';
import { resolveLength, wholeOf } from '../svg/units.js';

/** A value such as `circle(40%) fill-box`, in its two parts. Either may be empty. */
export function splitShape(value: string): { shape: string; boxName: string } {
  const words = splitOutside(value, /\s/);
  return {
    shape: words.find((word) => word.endsWith(')')) ?? '',
    boxName: words.find((word) => word.endsWith('-box')) ?? '',
  };
}

/** A basic shape that is laid out in `box`. With no shape, it is the box itself. */
export function basicShape(shape: string, box: Box, node: StyledElement): PathData | undefined {
  const [, name = 'inset', inside = '0'] = /^([a-z]+)\((.*)\)$/s.exec(shape) ?? [];
  const local = { x: 0, y: 0, width: box.width, height: box.height };
  const text = SHAPES.get(name)?.(inside, local, node);
  return text === undefined ? undefined : transformPath(node.walk.parsePath(text).data, translation(box.x, box.y));
}

type Shape = (inside: string, box: Box, node: StyledElement) => string | undefined;

const SHAPES = new Map<string, Shape>([
  ['path', (inside) => /"(.*)"/s.exec(inside)?.[1]],
  ['polygon', polygon],
  ['circle', (inside, box, node) => round(inside, box, node, true)],
  ['ellipse', (inside, box, node) => round(inside, box, node, false)],
  [
    'inset',
    rectangle((top, right, bottom, left, { width, height }) => ({
      top,
      left,
      right: width - right,
      bottom: height - bottom,
    })),
  ],
  ['rect', rectangle((top, right, bottom, left) => ({ top, right, bottom, left }))],
  ['xywh', rectangle((x, y, width, height) => sidesOf({ x, y, width, height }), true)],
]);

function polygon(inside: string, box: Box, node: StyledElement): string | undefined {
  if (inside.includes('round')) return undefined;
  const corners = splitOutside(inside, /,/).filter((part) => part !== 'evenodd' && part !== 'nonzero');
  return `M${corners.map((corner) => positionIn(box, corner, node).join(' ')).join('L')}Z`;
}

function round(inside: string, box: Box, node: StyledElement, isCircle: boolean): string {
  const [radii, centre = 'center'] = inside.split(/\bat /);
  const [x, y] = positionIn(box, centre, node);
  const across = [x, box.width - x].map(Math.abs);
  const down = [y, box.height - y].map(Math.abs);
  const radius = (text: string | undefined, toSides: number[], whole: number): number =>
    resolveLength(text, node.metrics, whole) ?? (text === 'farthest-side' ? Math.max : Math.min)(...toSides);
  const [first, second] = splitOutside(radii, /\s/);
  if (!isCircle) return ellipsePath(x, y, radius(first, across, box.width), radius(second, down, box.height));
  const r = radius(first, [...across, ...down], wholeOf('r', box));
  return ellipsePath(x, y, r, r);
}

/** CSS's way to give four values by fewer. */
function fourOf(text: string): string[] {
  const [first = '0', second = first, third = first, fourth = second] = splitOutside(text, /\s/);
  return [first, second, third, fourth];
}

/** A shape of four lengths, which are down and across by turns unless they `beginAcross`, and perhaps round corners. */
function rectangle(
  sidesFrom: (first: number, second: number, third: number, fourth: number, box: Box) => Sides,
  beginAcross = false,
): Shape {
  return (inside, box, node) => {
    const length = (text: string, across: boolean): number =>
      resolveLength(text, node.metrics, across ? box.width : box.height) ?? 0;
    const [lengths, corners = ''] = inside.split(' round ');
    const [a, b, c, d] = fourOf(lengths).map((text, i) =>
      length(text === 'auto' && (i === 1 || i === 2) ? '100%' : text, beginAcross === (i % 2 === 0)),
    );
    const [across = '', down = across] = splitOutside(corners, /\//);
    return roundedBox(
      sidesFrom(a, b, c, d, box),
      fourOf(across).map((text) => length(text, true)),
      fourOf(down).map((text) => length(text, false)),
    );
  };
}

/** The radii go clockwise from the top left. Those that would overlap are all made smaller. */
function roundedBox({ left, top, right, bottom }: Sides, across: number[], down: number[]): string {
  const [width, height] = [right - left, bottom - top];
  if (!(width > 0 && height > 0)) return '';
  const fit = Math.min(
    1,
    width / Math.max(across[0] + across[1], across[2] + across[3]),
    height / Math.max(down[1] + down[2], down[3] + down[0]),
  );
  const [rx, ry] = [across, down].map((radii) => radii.map((radius) => radius * fit));
  const corner = (i: number, x: number, y: number): string => `A${rx[i]} ${ry[i]} 0 0 1 ${x} ${y}`;
  return (
    `M${left + rx[0]} ${top}H${right - rx[1]}${corner(1, right, top + ry[1])}V${bottom - ry[2]}${corner(2, right - rx[2], bottom)}` +
    `H${left + rx[3]}${corner(3, left, bottom - ry[3])}V${top + ry[0]}${corner(0, left + rx[0], top)}Z`
  );
}
