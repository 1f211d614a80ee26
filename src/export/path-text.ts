import type { Contour } from '../base/geometry/contour.js';
import { transformPoints, type Matrix } from '../base/geometry/matrix.js';
import { cutPiece, type Track } from '../base/geometry/track.js';

export function round(value: number, decimals: number): number {
  return +value.toFixed(decimals);
}

/** Six significant digits, which is about what a renderer keeps. */
export function shorten(value: number): number {
  return +value.toPrecision(6);
}

export function matrixNumbers({ a, b, c, d, e, f }: Matrix): number[] {
  return [a, b, c, d, e, f].map((value) => +value.toPrecision(8));
}

type PathStep = [command: string, numbers: number[]];

/** The part of a contour between two distances, in absolute `M`, `L`, `Q`, `C` and `Z`. */
export function pieceSteps(contour: Contour, from: number, to: number, matrix: Matrix, decimals: number): PathStep[] {
  const steps: PathStep[] = [];
  const step =
    (command: string) =>
    (...numbers: number[]): void =>
      void steps.push([command, transformPoints(numbers, matrix).map((value) => round(value, decimals))]);
  const [moveTo, lineTo, quadraticCurveTo, bezierCurveTo, closePath] = [...'MLQCZ'].map(step);
  cutPiece(contour, from, to, { moveTo, lineTo, quadraticCurveTo, bezierCurveTo, closePath });

  const [x, y] = steps[0][1];
  // A line of no length would be dropped along with its caps.
  if (steps.every(([, numbers]) => numbers.every((value, i) => value === (i % 2 ? y : x)))) {
    return [steps[0], ['L', [round(x + 10 ** -decimals, decimals), y]]];
  }
  return steps;
}

export function trackText({ contours }: Track, matrix: Matrix, decimals: number): string {
  return contours
    .flatMap((contour) => pieceSteps(contour, 0, contour.length, matrix, decimals))
    .map(([command, numbers]) => command + numbers.join(' '))
    .join('');
}
