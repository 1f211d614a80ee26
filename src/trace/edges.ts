import { withOutlines } from '../drawing/assemble.js';
import { alphaOf, sameColor } from '../drawing/color.js';
import { isGradient, type Clip, type Figure, type Outline, type Picture, type Route } from '../drawing/picture.js';
import { contains, type Box } from '../geometry/box.js';
import { hasArea } from '../geometry/contour.js';
import type { Track } from '../geometry/track.js';
import { createPacer, forEachPaced, nextTask } from '../pacing.js';
import { isPlain } from '../render/clipping.js';
import { Areas } from './areas.js';
import { findBackdrop } from './backdrop.js';
import { readPixels } from './pixels.js';
import { areaOf } from './polyline.js';
import { frameOfPicture, rasterFor, type Raster } from './raster.js';
import { Router } from './router.js';
import type { Subject } from './sight.js';
import { Stack } from './stack.js';

/** In pixels: how far apart a line is looked at, unless that would make more than `MAX_SAMPLES`. */
const STEP = 2;
const MAX_SAMPLES = 2e6;
/** In pixels. A picture with more line than this would take seconds. */
const MAX_LINE = 2e7;
/** A thinner stroke, in pixels, hides nothing for sure. */
const MIN_COVER = 2.5;

/**
 * Gives each shape a route along what a person sees of it.
 * @throws if the pixels cannot be read, or the picture is too intricate.
 */
export async function traceEdges(picture: Picture, rtl: boolean): Promise<Picture> {
  const raster = rasterFor(frameOfPicture(picture));
  if (hidesNothing(picture, raster.frame))
    return withRoutes(
      picture,
      picture.outlines.map(({ track }) => ({ track })),
    );
  const line = picture.outlines.reduce((sum, { track }) => sum + lengthOn(raster, track), 0);
  if (line > MAX_LINE) throw new Error('The picture has too many lines to look at');

  const pixels = await readPixels(picture, raster);
  const areas = new Areas(raster);
  const stack = new Stack(raster);
  const subjects: Subject[] = [];
  await nextTask();
  await forEachPaced(picture.outlines, (outline) => subjects.push(layFigure(outline, subjects.length, areas, stack)));

  const found = findBackdrop(picture, subjects, pixels, raster);
  const router = new Router({ pixels, stack }, areas, Math.max(STEP, line / MAX_SAMPLES), rtl);
  const pace = createPacer();
  const routes: Route[] = [];
  for (const subject of subjects) routes.push(await router.routeOf(subject, subject.place === found?.place, pace));

  // A filter can leave a whole picture without a sharp edge, and the pen with nothing to do.
  const blurred = !found && routes.every(({ track }) => !track.contours.length) && subjects.some(({ exact }) => !exact);
  return blurred ? picture : { ...withRoutes(picture, routes), backdrop: found?.backdrop };
}

/** Whether the picture is plain strokes of one colour, all inside its box. */
function hidesNothing({ outlines, background, drawing }: Picture, frame: Box): boolean {
  const first = outlines.at(0)?.stroke?.paint;
  const isPlain = (outline: Outline): boolean => {
    const { track, stroke, fill, clip, approximate } = outline;
    if (!stroke || approximate || (fill && track.contours.some(hasArea))) return false;
    const sameInk = first && !isGradient(first) && !isGradient(stroke.paint) && sameColor(first, stroke.paint);
    return !!sameInk && contains(frame, track.bounds) && cutsNothing(clip, outline);
  };
  const hasMore =
    (background && alphaOf(background) > 0) || drawing.warnings.some(({ feature }) => feature === 'image');
  return !hasMore && outlines.every(isPlain);
}

/** Design tools wrap many an icon in a clip that is just its box. */
function cutsNothing(clip: Clip | null, figure: Figure): boolean {
  if (!clip) return true;
  if (!isPlain(clip) || clip.figures[0].clip || clip.figures[0].approximate) return false;
  const { contours, bounds } = clip.figures[0].track;
  const [{ points, joints }] = contours;
  const isBox =
    contours.length === 1 &&
    points.length === 2 * joints.length &&
    areaOf(points) > 0.999 * bounds.width * bounds.height;
  return isBox && contains(bounds, figure.track.bounds) && cutsNothing(clip.parent, figure);
}

/** About how many pixels of a track can lie on the raster. */
function lengthOn({ scale, width, height }: Raster, { contours }: Track): number {
  return contours.reduce(
    (sum, { length, joints }) => sum + Math.min(length * scale, joints.length * (width + height)),
    0,
  );
}

function layFigure(figure: Figure, place: number, areas: Areas, stack: Stack): Subject {
  const { stroke, clip, track } = figure;
  const room = areas.within(clip);
  const unclipped = areas.fillOf(figure);
  const clipped = !clip && contains(areas.raster.frame, track.bounds) ? unclipped : unclipped.and(room);
  const fill = clipped.area === unclipped.area ? unclipped : clipped;
  const halfWidth = areas.halfWidthOf(figure);
  const exact = areas.isExact(figure);
  if (exact && figure.fill) stack.lay({ place, paint: figure.fill, stroked: false, region: fill });
  if (exact && stroke && !stroke.dashes.length && 2 * halfWidth >= MIN_COVER) {
    stack.lay({ place, paint: stroke.paint, stroked: true, region: areas.strokeOf(figure).and(room) });
  }
  return { figure, place, room, fill, unclipped, halfWidth, exact };
}

function withRoutes(picture: Picture, routes: readonly Route[]): Picture {
  const outlines = picture.outlines.map((outline, i) => {
    const tracedLength = outline.cue.ignore ? 0 : routes[i].track.length;
    return { ...outline, route: routes[i], shape: Object.freeze({ ...outline.shape, tracedLength }) };
  });
  return withOutlines(picture, outlines);
}
