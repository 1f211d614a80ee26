/** Red, green and blue from 0 to 255, and alpha from 0 to 1. */
export type Color = readonly [red: number, green: number, blue: number, alpha: number];

export const BLACK: Color = [0, 0, 0, 1];
export const WHITE: Color = [255, 255, 255, 1];
/** What a page in a dark scheme is where nothing paints it. */
export const DARK_PAGE: Color = [18, 18, 18, 1];

let swatch: CanvasRenderingContext2D | undefined;

/** Reads any CSS colour that needs no context, or gives `null`. */
export function parseColor(text: string): Color | null {
  swatch ??= document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
  // A canvas ignores what it cannot read, so a gradient that is still there afterwards means failure.
  swatch.fillStyle = swatch.createLinearGradient(0, 0, 0, 0);
  swatch.fillStyle = text;
  const spelling: unknown = swatch.fillStyle;
  if (typeof spelling !== 'string' || /currentcolor/i.test(text)) return null;
  const channels =
    spelling[0] === '#'
      ? spelling.match(/\w\w/g)?.map((hex) => parseInt(hex, 16))
      : /^rgba?\((.*)\)/.exec(spelling)?.[1].split(',').map(Number);
  if (channels) return [channels[0], channels[1], channels[2], channels[3] ?? 1];

  // Other colour spaces keep their own spelling; painting converts them.
  swatch.clearRect(0, 0, 1, 1);
  swatch.fillRect(0, 0, 1, 1);
  try {
    const [red, green, blue, alpha] = swatch.getImageData(0, 0, 1, 1).data;
    return [red, green, blue, alpha / 255];
  } catch {
    // A privacy mode may refuse to give pixels.
    return null;
  }
}

export function formatColor(color: Color): string {
  return `rgba(${color.join()})`;
}

export function alphaOf([, , , alpha]: Color): number {
  return alpha;
}

export function withAlpha([red, green, blue]: Color, alpha: number): Color {
  return [red, green, blue, alpha];
}

export function sameColor(one: Color | undefined, other: Color | undefined): boolean {
  return one && other ? one.every((channel, i) => channel === other[i]) : one === other;
}

export function fade([red, green, blue, alpha]: Color, opacity: number): Color {
  return [red, green, blue, alpha * opacity];
}

/** How much of what lies under a luminance mask this colour lets through. */
export function brightness([red, green, blue, alpha]: Color): number {
  return ((0.2125 * red + 0.7154 * green + 0.0721 * blue) / 255) * alpha;
}

/** How a colour looks on an opaque one. */
export function over([red, green, blue, alpha]: Color, ground: Color): Color {
  const mix = (channel: number, i: number): number => ground[i] + (channel - ground[i]) * alpha;
  return [mix(red, 0), mix(green, 1), mix(blue, 2), 1];
}

/** How well a colour shows on an opaque one: the most that it changes any channel, from 0 to 255. */
export function contrast([red, green, blue, alpha]: Color, ground: Color): number {
  return Math.max(Math.abs(red - ground[0]), Math.abs(green - ground[1]), Math.abs(blue - ground[2])) * alpha;
}
