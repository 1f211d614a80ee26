import type { Size } from '../../base/geometry/box.js';
import { NUMBER } from '../../base/geometry/numbers.js';

/** What relative units refer to. */
export interface Metrics {
  readonly fontSize: number;
  readonly rootFontSize: number;
  /** The nearest viewport, in user units. */
  readonly viewport: Size;
  /** The whole image, in CSS pixels. */
  readonly image: Size;
}

/** How many of each physical unit make an inch. */
export const PER_INCH: Readonly<Record<string, number>> = { in: 1, cm: 2.54, mm: 25.4, q: 101.6, pt: 72, pc: 6 };

/** Units that depend on the font, as most fonts have them. */
const EMS: Record<string, number> = { em: 1, ex: 0.5, ch: 0.5, cap: 0.7, ic: 1, lh: 1.15 };

const HORIZONTAL = new Set(['width', 'x', 'x1', 'x2', 'cx', 'rx', 'fx']);
const VERTICAL = new Set(['height', 'y', 'y1', 'y2', 'cy', 'ry', 'fy']);

const DIMENSION = new RegExp(`(?<![\\w.])(${NUMBER})([a-z]+|%)`, 'gi');
const PLAIN = /^-?\d{1,30}(\.\d+)?(px)?$/;
const LENGTH = new RegExp(`^(${NUMBER})(?:px)?$`, 'i');

function unitSize(unit: string, { fontSize, rootFontSize, image: { width, height } }: Metrics): number {
  const [, fromRoot, fontUnit] = /^(r?)(em|ex|ch|cap|ic|lh)$/.exec(unit) ?? [];
  if (fontUnit) return (fromRoot ? rootFontSize : fontSize) * EMS[fontUnit];
  const axis = /^(?:[sld]?v|cq)(w|i|h|b|min|max)$/.exec(unit)?.[1];
  if (!axis) return 96 / PER_INCH[unit];
  if (axis === 'min' || axis === 'max') return Math[axis](width, height) / 100;
  return (axis === 'w' || axis === 'i' ? width : height) / 100;
}

/** Rewrites each length in a CSS value in pixels. `whole` is what 100% stands for. */
export function inPixels(text: string, metrics: Metrics, whole: number): string {
  return text.replace(DIMENSION, (dimension, amount: string, unit: string) => {
    const size = unit === '%' ? whole / 100 : unitSize(unit.toLowerCase(), metrics);
    return Number.isFinite(size) ? `${Number(amount) * size}px` : dimension;
  });
}

/** A length in user units, or `undefined` if the text is not one. `calc()` and its kin count. */
export function resolveLength(text: string | null | undefined, metrics: Metrics, whole: number): number | undefined {
  if (!text) return undefined;
  if (PLAIN.test(text)) return parseFloat(text);
  const value = inPixels(text.trim(), metrics, whole);
  const pixels = value.includes('(')
    ? (parseMatrix(`translateX(${value})`)?.e ?? calculate(value))
    : Number(LENGTH.exec(value)?.[1]);
  return Number.isFinite(pixels) ? pixels : undefined;
}

/** Arithmetic with no unit, such as `calc(2 * 10)`. */
function calculate(text: string): number | undefined {
  return parseMatrix(`scale(${text})`)?.a;
}

/** A CSS transform list whose lengths are absolute, or `undefined` if it is invalid. */
export function parseMatrix(text: string): DOMMatrix | undefined {
  try {
    return new DOMMatrix(text);
  } catch {
    return undefined;
  }
}

/** What 100% stands for in the attribute or property with this name. */
export function wholeOf(name: string, { width, height }: Size): number {
  if (HORIZONTAL.has(name)) return width;
  return VERTICAL.has(name) ? height : Math.hypot(width, height) / Math.SQRT2;
}

/** A number or percentage, such as an opacity, held between 0 and 1. */
export function parseFraction(text: string | null, fallback: number): number {
  if (!text) return fallback;
  const value = text.includes('(') ? (calculate(text) ?? NaN) : parseFloat(text) / (text.includes('%') ? 100 : 1);
  return Number.isNaN(value) ? fallback : Math.min(Math.max(value, 0), 1);
}
