import type { Box, Size } from './geometry/box.js';
import { scaleAndMove, type Matrix } from './geometry/matrix.js';
import type { ClosingSink } from './geometry/track.js';

export type Context = CanvasRenderingContext2D;

/** The box that a picture is fitted into. */
export interface Surface {
  /** In CSS pixels. */
  readonly size: Size;
  /** In whole device pixels. */
  readonly pixels: Size;
  /** The part of the box that those pixels show, if not all. */
  readonly part?: Box;
}

/** From the CSS pixels of a surface's box to its own. */
export function pixelMatrix({ size, pixels, part = { x: 0, y: 0, ...size } }: Surface): Matrix {
  const [across, down] = [pixels.width / part.width, pixels.height / part.height];
  return scaleAndMove(across, down, -part.x * across, -part.y * down);
}

const MAX_CURVE_PIXELS = 1e6;

export function createContext({ width, height }: Size, settings?: CanvasRenderingContext2DSettings): Context {
  return Object.assign(document.createElement('canvas'), { width, height }).getContext('2d', settings)!;
}

/** Frees a canvas's pixels now, rather than whenever it is collected. */
export function release(context: Context | undefined): undefined {
  if (context) context.canvas.width = context.canvas.height = 0;
}

export function clipToBox(context: Context, { x, y, width, height }: Box): void {
  context.beginPath();
  context.rect(x, y, width, height);
  context.clip();
}

export function applyMatrix(context: Context, { a, b, c, d, e, f }: Matrix): void {
  context.transform(a, b, c, d, e, f);
}

/**
 * Passes geometry on through a matrix. Doing this here keeps double precision up to the last step,
 * and leaves the canvas's own transform free to shape the pen.
 */
export class TransformingSink implements ClosingSink {
  readonly #target: ClosingSink;
  readonly #m: Matrix;

  constructor(target: ClosingSink, matrix: Matrix) {
    this.#target = target;
    this.#m = matrix;
  }

  moveTo(x: number, y: number): void {
    this.#target.moveTo(this.#x(x, y), this.#y(x, y));
  }

  lineTo(x: number, y: number): void {
    this.#target.lineTo(this.#x(x, y), this.#y(x, y));
  }

  quadraticCurveTo(x1: number, y1: number, x: number, y: number): void {
    if (this.#isRemote(x1, y1)) return this.lineTo(x, y);
    this.#target.quadraticCurveTo(this.#x(x1, y1), this.#y(x1, y1), this.#x(x, y), this.#y(x, y));
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    if (this.#isRemote(x1, y1)) return this.lineTo(x, y);
    this.#target.bezierCurveTo(
      this.#x(x1, y1),
      this.#y(x1, y1),
      this.#x(x2, y2),
      this.#y(x2, y2),
      this.#x(x, y),
      this.#y(x, y),
    );
  }

  /** A line too short to see, since a canvas drops one of no length along with its caps. */
  dot(x: number, y: number): void {
    this.moveTo(x, y);
    this.#target.lineTo(this.#x(x, y) + 0.01, this.#y(x, y));
  }

  closePath(): void {
    this.#target.closePath();
  }

  /** So far out, single precision is too coarse for a canvas's stroker, which may then split a curve for minutes. */
  #isRemote(x: number, y: number): boolean {
    return this.#x(x, y) ** 2 + this.#y(x, y) ** 2 > MAX_CURVE_PIXELS ** 2;
  }

  #x(x: number, y: number): number {
    return this.#m.a * x + this.#m.c * y + this.#m.e;
  }

  #y(x: number, y: number): number {
    return this.#m.b * x + this.#m.d * y + this.#m.f;
  }
}
