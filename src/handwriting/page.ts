import { fitCurves } from '../content/fit-curves.js';
import { findPatches, forEachPixel, ringsOf, type Patch } from '../content/patches.js';
import { allBut } from '../drawing/assemble.js';
import { WHITE } from '../drawing/color.js';
import type { Clip, Figure } from '../drawing/picture.js';
import { grow, intersection, roundOut, sidesOf, type Box, type Size } from '../geometry/box.js';
import { measureContours } from '../geometry/contour.js';
import { IDENTITY, invert, transformPoints } from '../geometry/matrix.js';
import { polygonPath, transformPath, type PathData } from '../geometry/path-data.js';
import { measureTrack, type Track } from '../geometry/track.js';
import type { Raster } from '../trace/raster.js';
import { Region } from '../trace/region.js';
import { boxOfDabs, gap, headingTo, lengthOf, type Dab, type Heading, type PenStroke } from './dab.js';
import { smoothRing } from './skeleton.js';
import { SPACING } from './strokes.js';

/** A part of a stroke that one round pen can uncover. */
export interface Section {
  readonly dabs: PenStroke;
  /** The moment of its first dab. Each further one is a moment later. */
  readonly start: number;
  /** The last moment whose ink it may uncover, since the stroke is about to get there anyway. */
  readonly until: number;
}

/** A section ends where the width has changed by this factor, the heading by this cosine, or after so many radii. */
const WIDTH_CHANGE = 1.6;
const TURN = 0;
const LONGEST = 16;
/** In pixels: how far round later ink nothing is uncovered. */
const HALO = 2;
/** In place of a moment, and a flag beside one. */
const UNCLAIMED = 2 ** 29;
const IN_HALO = 2 ** 30;

/** Gives each pixel of ink the moment at which it is written. Write all the ink, in order, and then ask for sweeps. */
export class Page {
  readonly #raster: Raster;
  /** For each pixel its moment, from 1. */
  readonly #moments: Uint32Array;
  /** For each moment: its dab, and how far from there its ink reaches. */
  readonly #dabs: Dab[] = [{ x: 0, y: 0, r: 0 }];
  readonly #reaches = [0];

  constructor(raster: Raster) {
    this.#raster = raster;
    this.#moments = new Uint32Array(raster.width * raster.height);
  }

  /** Ink belongs to the first dab that covers it. What none does, as in a corner, goes with the nearest ink that one does. */
  write(patch: Patch, strokes: readonly PenStroke[]): Section[] {
    const moments = this.#moments;
    const { width } = this.#raster;
    const claimed: number[] = [];
    const claim = (pixel: number, moment: number): void => {
      const { x, y } = this.#dabs[moment];
      moments[pixel] = moment;
      claimed.push(pixel);
      const distance = Math.sqrt(((pixel % width) + 0.5 - x) ** 2 + (Math.floor(pixel / width) + 0.5 - y) ** 2);
      this.#reaches[moment] = Math.max(this.#reaches[moment], distance);
    };
    forEachPixel(patch, (pixel) => {
      if (!this.#isInk(pixel)) moments[pixel] = UNCLAIMED;
    });

    const sections = strokes.flatMap((stroke) => {
      const start = this.#dabs.length;
      for (const dab of stroke) {
        const moment = this.#dabs.push(dab) - 1;
        this.#reaches.push(0);
        forEachPixelWithin(
          dab,
          dab.r + 0.5,
          this.#raster,
          (pixel) => moments[pixel] === UNCLAIMED && claim(pixel, moment),
        );
      }
      return sectionsOf(stroke, start);
    });
    const steps = [-1, 1, -width, width, -width - 1, -width + 1, width - 1, width + 1];
    for (const pixel of claimed)
      for (const by of steps) if (moments[pixel + by] === UNCLAIMED) claim(pixel + by, moments[pixel]);
    for (let round = 0, rim = claimed; round < HALO; round++) {
      const next: number[] = [];
      for (const pixel of rim) {
        for (const by of steps) {
          if (moments[pixel + by] !== 0) continue;
          moments[pixel + by] = moments[pixel] | IN_HALO;
          next.push(pixel + by);
        }
      }
      rim = next;
    }
    return sections;
  }

  /** The stroke that uncovers a section, clipped so that it leaves alone what is written later. */
  sweepOf({ dabs, start, until }: Section): Figure {
    const { scale, view, box } = this.#raster;
    const radius = this.#reaches
      .slice(start, start + dabs.length)
      .reduce((most, reach) => Math.max(most, reach + 1), 1);
    // The rim that the pen gets is this wide in a box of some 200 px.
    const range = radius + Math.max(box.width, box.height) / 130;
    const stride = Math.max(Math.floor(range / SPACING / 2), 1);
    const stops = dabs.filter((_, i) => i % stride === 0 || i === dabs.length - 1);
    const later = this.#laterInk(grow(boxOfDabs(dabs), range), until, (x, y) =>
      stops.some((dab) => gap(dab, { x, y }) < 1.1 * range),
    );

    const toViewBox = invert(view);
    const line: PathData = { verbs: [], points: [] };
    const points = dabs.flatMap(({ x, y }) => [x, y]);
    // A dot takes as long as a line of its own radius would.
    if (lengthOf(dabs) < 1)
      fitCurves([dabs[0].x - dabs[0].r / 4, dabs[0].y, dabs[0].x + dabs[0].r / 4, dabs[0].y], false, line);
    else fitCurves(points, false, line);
    const width = (2 * (lengthOf(dabs) < 1 ? 1.1 * radius : radius)) / scale;
    const track = measureTrack(transformPath(line, toViewBox));
    const rings = findPatches(later, this.#raster).flatMap((patch) => ringsOf(patch, this.#raster));
    const holes = rings.flatMap((ring) => measureContours(polygonPath(transformPoints(thinned(ring), toViewBox))));
    return roundStroke(track, width, holes.length ? allBut(holes, this.#raster.frame, null) : null);
  }

  #isInk(pixel: number): boolean {
    return this.#moments[pixel] > 0 && this.#moments[pixel] < IN_HALO;
  }

  #laterInk(area: Box, until: number, isNear: (x: number, y: number) => boolean): Region {
    const { width, height } = this.#raster;
    const { left, top, right, bottom } = sidesOf(
      intersection(roundOut(area), { x: 1, y: 1, width: width - 2, height: height - 2 })!,
    );
    const rows: number[] = [];
    for (let y = top; y < bottom; y++) rows.push(y * width + left, y * width + right);
    return new Region(rows).where(
      (pixel) => (this.#moments[pixel] & ~IN_HALO) > until && isNear(pixel % width, pixel / width),
    );
  }
}

export function roundStroke(track: Track, width: number, clip: Clip | null): Figure {
  const stroke = {
    paint: WHITE,
    width,
    cap: 'round',
    join: 'round',
    miterLimit: 4,
    dashes: [],
    dashOffset: 0,
    nonScaling: false,
  } as const;
  return { track, matrix: IDENTITY, fill: null, fillRule: 'nonzero', stroke, clip };
}

/** Every other point of a ring, smoothed, unless it is tiny. */
function thinned(ring: readonly number[]): number[] {
  return ring.length < 32 ? [...ring] : smoothRing(ring).filter((_, i) => i % 6 < 2);
}

function forEachPixelWithin(
  { x, y }: Dab,
  radius: number,
  { width, height }: Size,
  visit: (pixel: number) => unknown,
): void {
  for (let row = Math.max(Math.ceil(y - radius - 0.5), 0); row < Math.min(y + radius - 0.5, height); row++) {
    const half = Math.sqrt(radius ** 2 - (row + 0.5 - y) ** 2);
    const end = Math.min(x + half - 0.5, width);
    for (let column = Math.max(Math.ceil(x - half - 0.5), 0); column < end; column++) visit(row * width + column);
  }
}

/** Short enough for one width of pen to fit, and for none to come near itself. */
function sectionsOf(stroke: PenStroke, start: number): Section[] {
  const sections: Section[] = [];
  const last = stroke.length - 1;
  const headingAt = (i: number): Heading => headingTo(stroke[Math.max(i - 1, 0)], stroke[Math.min(i + 1, last)]);
  for (let first = 0, end = 0; !sections.length || end < last; first = end) {
    const [out, { r }] = [headingAt(first), stroke[first]];
    const fits = (i: number): boolean => {
      const way = headingAt(i);
      const ratio = (stroke[i].r + 1) / (r + 1);
      return (
        way.x * out.x + way.y * out.y > TURN &&
        ratio < WIDTH_CHANGE &&
        ratio > 1 / WIDTH_CHANGE &&
        (i - first) * SPACING < LONGEST * (r + 2)
      );
    };
    end = Math.min(first + 3, last);
    while (end < last && (fits(end) || last - end < 3)) end++;
    const ahead = Math.min(end + Math.ceil((stroke[end].r + 3 * HALO) / SPACING), last);
    sections.push({ dabs: stroke.slice(first, end + 1), start: start + first, until: start + ahead });
  }
  return sections;
}
