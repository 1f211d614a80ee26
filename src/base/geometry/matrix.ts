/** A 2D affine transform, laid out like `DOMMatrix`. */
export interface Matrix {
  a: number;
  b: number;
  c: number;
  d: number;
  e: number;
  f: number;
}

export function scaleAndMove(scaleX: number, scaleY: number, x = 0, y = 0): Matrix {
  return { a: scaleX, b: 0, c: 0, d: scaleY, e: x, f: y };
}

export function translation(x: number, y: number): Matrix {
  return scaleAndMove(1, 1, x, y);
}

export const IDENTITY: Readonly<Matrix> = translation(0, 0);

/** Composes transforms in the order of an SVG `transform` list: the last is applied first. */
export function multiply(...matrices: Matrix[]): Matrix {
  return matrices.reduce(
    (m, n) => ({
      a: m.a * n.a + m.c * n.b,
      b: m.b * n.a + m.d * n.b,
      c: m.a * n.c + m.c * n.d,
      d: m.b * n.c + m.d * n.d,
      e: m.a * n.e + m.c * n.f + m.e,
      f: m.b * n.e + m.d * n.f + m.f,
    }),
    IDENTITY,
  );
}

export function invert({ a, b, c, d, e, f }: Matrix): Matrix {
  const det = a * d - b * c;
  return {
    a: d / det,
    b: -b / det,
    c: -c / det,
    d: a / det,
    e: (c * f - d * e) / det,
    f: (b * e - a * f) / det,
  };
}

export function isInvertible(matrix: Matrix): boolean {
  const { a, b, c, d, e, f } = invert(matrix);
  return [a, b, c, d, e, f].every(Number.isFinite);
}

/** Transforms a flat list of x, y pairs. */
export function transformPoints(points: readonly number[], { a, b, c, d, e, f }: Matrix): number[] {
  const result = points.slice();
  for (let i = 0; i < points.length; i += 2) {
    result[i] = a * points[i] + c * points[i + 1] + e;
    result[i + 1] = b * points[i] + d * points[i + 1] + f;
  }
  return result;
}

/** The scale of a uniform transform that changes areas as this one does. */
export function meanScale({ a, b, c, d }: Matrix): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}

/** The most that any distance is stretched. */
export function maxScale({ a, b, c, d }: Matrix): number {
  return (Math.hypot(a + d, b - c) + Math.hypot(a - d, b + c)) / 2;
}

/** Whether circles stay circles, to within what a screen shows. */
export function isUniform(matrix: Matrix): boolean {
  return maxScale(matrix) < meanScale(matrix) * 1.002;
}
