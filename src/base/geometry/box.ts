import { scaleAndMove, transformPoints, type Matrix } from './matrix.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** An upright rectangle. */
export interface Box extends Size {
  readonly x: number;
  readonly y: number;
}

/** The same rectangle by where its sides lie, or any one value for each side. */
export interface Sides<Value = number> {
  readonly left: Value;
  readonly top: Value;
  readonly right: Value;
  readonly bottom: Value;
}

export const SIDES = ['left', 'top', 'right', 'bottom'] as const;

export const EMPTY_BOX: Box = { x: 0, y: 0, width: 0, height: 0 };

/** The box round a flat list of x, y pairs. */
export function boxAround(points: readonly number[]): Box {
  if (!points.length) return EMPTY_BOX;
  let x = points[0];
  let y = points[1];
  let right = x;
  let bottom = y;
  for (let i = 2; i < points.length; i += 2) {
    x = Math.min(x, points[i]);
    y = Math.min(y, points[i + 1]);
    right = Math.max(right, points[i]);
    bottom = Math.max(bottom, points[i + 1]);
  }
  return { x, y, width: right - x, height: bottom - y };
}

export function sidesOf({ x, y, width, height }: Box): Sides {
  return { left: x, top: y, right: x + width, bottom: y + height };
}

export function boxWithin({ left, top, right, bottom }: Sides): Box {
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** Clockwise from the top left, as x, y pairs. */
export function corners({ x, y, width, height }: Box): number[] {
  return [x, y, x + width, y, x + width, y + height, x, y + height];
}

export function union(boxes: readonly Box[]): Box {
  const points: number[] = [];
  for (const { x, y, width, height } of boxes) points.push(x, y, x + width, y + height);
  return boxAround(points);
}

/** The common part, or `null` if the boxes do not even touch. */
export function intersection(one: Box, other: Box): Box | null {
  const x = Math.max(one.x, other.x);
  const y = Math.max(one.y, other.y);
  const width = Math.min(one.x + one.width, other.x + other.width) - x;
  const height = Math.min(one.y + one.height, other.y + other.height) - y;
  return width >= 0 && height >= 0 ? { x, y, width, height } : null;
}

export function grow({ x, y, width, height }: Box, margin: number): Box {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** The smallest box with whole coordinates that holds this one. */
export function roundOut({ x, y, width, height }: Box): Box {
  return boxAround([Math.floor(x), Math.floor(y), Math.ceil(x + width), Math.ceil(y + height)]);
}

/** Whether the widths and the heights each differ by less than `tolerance`. */
export function sameSize(one: Size, other: Size, tolerance: number): boolean {
  return Math.abs(one.width - other.width) < tolerance && Math.abs(one.height - other.height) < tolerance;
}

/** The nearest size in whole pixels that is not empty. */
export function wholeSize({ width, height }: Size): Size {
  return { width: Math.max(Math.round(width), 1), height: Math.max(Math.round(height), 1) };
}

export function transformBox(box: Box, matrix: Matrix): Box {
  return boxAround(transformPoints(corners(box), matrix));
}

/** Maps the unit square onto the box. */
export function unitToBox({ x, y, width, height }: Box): Matrix {
  return scaleAndMove(width, height, x, y);
}

/** Whether `inner` lies within `outer`. */
export function contains(outer: Box, inner: Box): boolean {
  const [limits, { left, top, right, bottom }] = [sidesOf(outer), sidesOf(inner)];
  return left >= limits.left && top >= limits.top && right <= limits.right && bottom <= limits.bottom;
}
