import { batchesOf } from '../../base/batches.js';
import { corners } from '../../base/geometry/box.js';
import type { Contour } from '../../base/geometry/contour.js';
import { closeContour } from '../../base/geometry/contour-edits.js';
import { IDENTITY, invert, transformPoints } from '../../base/geometry/matrix.js';
import { measureContours } from '../../base/geometry/measure.js';
import { polygonPath, rectanglePath } from '../../base/geometry/path-data.js';
import { memo } from '../../base/memo.js';
import { alphaOf, brightness } from '../../drawing/color.js';
import { colorsOf, type Clip, type Figure, type Paint } from '../../drawing/figure.js';
import { choosePen, type Pen } from '../../drawing/pen.js';
import { NOMINAL_SIDE } from './pixels.js';
import { flattenContour, rimOf } from './polyline.js';
import type { Raster } from './raster.js';
import { Region } from './region.js';

/** What one clip lets through, apart from its parent. */
export interface Opening {
  readonly region: Region;
  /** Whether it lets some parts through only in part. */
  readonly soft: boolean;
  /** The lines along which it may cut. */
  readonly rims: readonly Contour[];
}

/** Works out which pixels figures and clips take up on one raster. */
export class Areas {
  readonly raster: Raster;
  readonly polylineOf = memo((contour: Contour) => flattenContour(contour, this.raster));
  readonly #box: Opening;
  readonly #openings = memo((figures: Clip['figures']) => memo((luminance: boolean) => this.#open(figures, luminance)));
  readonly #openingOf = ({ figures, luminance }: Clip): Opening => this.#openings(figures)(luminance);

  /** All that cuts a figure with this clip: the box, and then each clip from the outermost in. */
  readonly openingsOf: (clip: Clip | null) => readonly Opening[] = memo((clip: Clip | null) =>
    clip ? [...this.openingsOf(clip.parent), this.#openingOf(clip)] : [this.#box],
  );

  /** The pixels that the box and a clip leave. */
  readonly within: (clip: Clip | null) => Region = memo((clip: Clip | null) =>
    clip ? this.within(clip.parent).and(this.#openingOf(clip).region) : this.#box.region,
  );

  constructor(raster: Raster) {
    this.raster = raster;
    const region = Region.of([corners(raster.box)], 'nonzero', raster);
    this.#box = { region, soft: false, rims: measureContours(rectanglePath(raster.frame)) };
  }

  /** Before any clip. */
  fillOf({ track, fill, fillRule }: Figure): Region {
    if (!fill) return Region.EMPTY;
    const polygons = track.contours.map((contour) => this.polylineOf(contour).points);
    return Region.of(polygons, fillRule, this.raster);
  }

  /** Before any clip, and as if it had no dashes. */
  strokeOf(figure: Figure): Region {
    return Region.of(this.#rimsOf(figure), 'nonzero', this.raster);
  }

  /** The figure's own pen, on the raster. */
  penOf(figure: Figure): Pen | undefined {
    const { view, box } = this.raster;
    if (!figure.stroke) return undefined;
    const pen = choosePen(figure, {}, view, Math.max(box.width, box.height) / NOMINAL_SIDE);
    return { ...pen, width: Math.min(pen.width, 20 * (box.width + box.height)) };
  }

  /** Whether the artwork has just what the figure says, wherever its clips let any of it through. */
  isExact({ approximate, clip }: Figure): boolean {
    return !approximate && !this.openingsOf(clip).some(({ soft }) => soft);
  }

  #rimsOf(figure: Figure): number[][] {
    const pen = this.penOf(figure);
    if (!pen) return [];
    const { width, cap, nib = IDENTITY } = pen;
    return figure.track.contours.map((contour) => {
      const points = transformPoints(this.polylineOf(contour).points, invert(nib));
      return transformPoints(rimOf(points, width / 2, contour.closed || cap !== 'butt'), nib);
    });
  }

  #open(figures: Clip['figures'], luminance: boolean): Opening {
    if (figures.some(({ approximate }) => approximate)) return { region: this.#box.region, soft: true, rims: [] };
    const toViewBox = invert(this.raster.view);
    const rims: Contour[][] = [];
    const coats: { readonly hides: boolean; readonly area: Region }[] = [];
    let soft = false;
    const add = (paint: Paint, area: Region, figure: Figure): void => {
      const colors = colorsOf(paint);
      const hides = luminance && colors.every((color) => alphaOf(color) === 1 && brightness(color) < 0.01);
      const clipped = figure.clip ? area.and(this.within(figure.clip)) : area;
      coats.push({ hides, area: clipped });
      soft ||=
        !this.isExact(figure) || (!hides && colors.some((color) => (luminance ? brightness : alphaOf)(color) < 0.99));
    };
    for (const figure of figures) {
      const { track, fill, stroke, clip } = figure;
      if (fill) {
        add(fill, this.fillOf(figure), figure);
        rims.push(track.contours.map(closeContour));
      }
      if (stroke) {
        add(stroke.paint, this.strokeOf(figure), figure);
        soft ||= stroke.dashes.length > 0;
        rims.push(this.#rimsOf(figure).flatMap((rim) => measureContours(polygonPath(transformPoints(rim, toViewBox)))));
      }
      if (clip)
        rims.push(
          this.openingsOf(clip)
            .slice(1)
            .flatMap((opening) => opening.rims),
        );
    }
    const region = batchesOf(coats, ({ hides }) => hides).reduce((beneath, [hides, run]) => {
      const all = Region.union(run.map(({ area }) => area));
      return hides ? beneath.without(all) : beneath.or(all);
    }, Region.EMPTY);
    return { region, soft, rims: rims.flat() };
  }
}
