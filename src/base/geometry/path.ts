import type { Box } from './box.js';
import type { Matrix } from './matrix.js';
import { parseWholePath } from './parse-path.js';
import { CLOSE, CUBIC, formatPath, LINE, MOVE, pathBounds, QUAD, transformPath, type PathData } from './path-data.js';

/** A path that can be built step by step, like Android's. Methods that change it return it. */
export class Path {
  #data: PathData;

  /** @throws {PathViewError} if `data` is malformed SVG path data. The message gives the position. */
  constructor(data: string | Path = '') {
    this.#data = typeof data === 'string' ? parseWholePath(data) : structuredClone(data.data);
  }

  /** @internal */
  get data(): PathData {
    return this.#data;
  }

  moveTo(x: number, y: number): this {
    return this.#add(MOVE, x, y);
  }

  lineTo(x: number, y: number): this {
    return this.#add(LINE, x, y);
  }

  quadTo(x1: number, y1: number, x: number, y: number): this {
    return this.#add(QUAD, x1, y1, x, y);
  }

  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): this {
    return this.#add(CUBIC, x1, y1, x2, y2, x, y);
  }

  rMoveTo(dx: number, dy: number): this {
    return this.#addRelative(MOVE, dx, dy);
  }

  rLineTo(dx: number, dy: number): this {
    return this.#addRelative(LINE, dx, dy);
  }

  rQuadTo(dx1: number, dy1: number, dx: number, dy: number): this {
    return this.#addRelative(QUAD, dx1, dy1, dx, dy);
  }

  rCubicTo(dx1: number, dy1: number, dx2: number, dy2: number, dx: number, dy: number): this {
    return this.#addRelative(CUBIC, dx1, dy1, dx2, dy2, dx, dy);
  }

  /** Draws a line back to the start of the contour, where the next one then begins. */
  close(): this {
    return this.isEmpty() || this.#data.verbs.at(-1) === CLOSE ? this : this.#add(CLOSE);
  }

  reset(): this {
    this.#data = { verbs: [], points: [] };
    return this;
  }

  isEmpty(): boolean {
    return !this.#data.verbs.length;
  }

  /** Transforms the path in place. A `DOMMatrix` fits. */
  transform(matrix: Matrix): this {
    this.#data = transformPath(this.#data, matrix);
    return this;
  }

  /** The tightest box round the path itself, not its control points. */
  computeBounds(): Box {
    return { ...pathBounds(this.#data) };
  }

  /** SVG path data, in absolute coordinates. */
  toString(): string {
    return formatPath(this.#data);
  }

  #add(verb: number, ...coordinates: number[]): this {
    if (verb !== MOVE && this.isEmpty()) this.moveTo(0, 0);
    this.#data.verbs.push(verb);
    this.#data.points.push(...coordinates);
    return this;
  }

  #addRelative(verb: number, ...offsets: number[]): this {
    const { verbs, points } = this.#data;
    let end = points.length;
    if (verbs.at(-1) === CLOSE) {
      for (let i = verbs.length - 1; verbs[i] !== MOVE; i--) if (verbs[i] !== CLOSE) end -= verbs[i] * 2;
    }
    return this.#add(verb, ...offsets.map((offset, i) => offset + (points[end - 2 + (i % 2)] ?? 0)));
  }
}
