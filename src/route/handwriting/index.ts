import { hasArea } from '../../base/geometry/contour.js';
import { meanScale } from '../../base/geometry/matrix.js';
import { clamp } from '../../base/geometry/numbers.js';
import { forEachPaced } from '../../base/pacing.js';
import { withRoutes } from '../../drawing/assemble.js';
import { solidColor, type Clip, type Figure } from '../../drawing/figure.js';
import type { Lineage } from '../../drawing/layer.js';
import type { Backdrop, Outline, Picture } from '../../drawing/picture.js';
import type { Reveal } from '../../drawing/route.js';
import type { Leftover } from '../../read/svg/capture.js';
import { assembleContent, isImage, isText } from '../content/assemble.js';
import { proofOf } from '../content/glyphs.js';
import { findImages, type FoundImage } from '../content/images.js';
import { fontSizesIn, LETTERS_ALONE } from '../content/texts.js';
import { Areas } from '../edges/areas.js';
import { fillsBox } from '../edges/backdrop.js';
import { frameOfPicture, rasterFor, type Raster } from '../edges/raster.js';
import { guideOf, sweepsAlong } from './guides.js';
import { routeOf } from './routes.js';
import { readScan } from './scans.js';
import { Writer, type Writing } from './writer.js';

/** The raster has at least so many pixels, and more, up to a limit, to give the smallest font so many to an em. */
const LEAST_PIXELS = 150_000;
const SHAPE_PIXELS = 220_000;
const MOST_PIXELS = 4e6;
const EM = 72;

/** The picture with routes along the centres of its strokes, which leave the artwork itself behind. */
export async function traceByHand(plain: Picture, leftovers: readonly Leftover[], rtl: boolean): Promise<Picture> {
  const texts = leftovers.filter(isText);
  const raster = rasterOf(plain, texts, leftovers.length > texts.length);
  const proof = texts.length ? await proofOf(plain, texts, raster) : undefined;
  const images = await findImages(plain, leftovers.filter(isImage), rtl, raster);
  const { backdrop, place: ground } = backdropOf(plain, leftovers, raster);

  // Each takes its turn on the page in the document's order, since what is written later must be left alone.
  const writer = new Writer(raster, rtl);
  const writings = new Map<Lineage, Writing & { paper?: Figure }>();
  const guides = new Set<Clip>();
  for (const item of inDocumentOrder(plain.outlines, leftovers)) {
    const lineage = item.lineage!;
    const guide = guideOf(item.clip);
    if (guide) {
      writings.set(lineage, { steps: guides.has(guide) ? [] : sweepsAlong(guide) });
      guides.add(guide);
    } else if ('node' in item) {
      const image = images.get(item);
      if (image) writings.set(lineage, await writeImage(writer, image, raster));
      else if (isText(item)) writings.set(lineage, { steps: await writer.text(item, proof!) });
    } else if (item === plain.outlines[ground]) {
      writings.set(lineage, { steps: [] });
    } else if (!writings.has(lineage) && item.fill && item.track.contours.some(hasArea)) {
      writings.set(lineage, await writer.shape(item));
    }
  }

  const isWritten = ({ steps, broad }: Writing, lineage: Lineage): boolean =>
    steps.length > 0 || (!broad && lineage !== plain.outlines[ground]?.lineage);
  const shown = [...writings].flatMap(([lineage, writing]) => (isWritten(writing, lineage) ? lineage : []));
  // Where all of the picture is written, its artwork has been loaded already.
  const isAll =
    !backdrop &&
    [...plain.outlines, ...leftovers].every(({ lineage, cue }) => !cue.static && writings.get(lineage!)?.steps.length);
  const layer = isAll && texts.length === leftovers.length ? plain.artwork : plain.layerOf!(shown, LETTERS_ALONE);
  const reveals = new Map<Lineage | undefined, Reveal[]>();
  await forEachPaced(writings, ([lineage, { steps }]) => {
    const sweeps = steps.map((step) => ('dabs' in step ? writer.page.sweepOf(step) : step));
    reveals.set(
      lineage,
      sweeps.map((sweep) => ({ layer, sweep, distance: 0, written: true })),
    );
  });

  const found = leftovers.filter((item) => (isText(item) || isImage(item)) && reveals.get(item.lineage)?.length);
  const content = await assembleContent(
    plain,
    leftovers,
    new Map(found.map((item) => [item, { reveals: reveals.get(item.lineage)! }])),
  );
  const outlines = content.outlines.map((outline) => {
    const own = reveals.get(outline.lineage);
    return own ? { ...outline, reveals: own } : { ...outline, fill: null };
  });
  const routes = outlines.map((outline) => {
    const writing = writings.get(outline.lineage!);
    return routeOf(outline, writing?.broad, writing?.paper);
  });
  return { ...withRoutes({ ...content, outlines }, routes), backdrop, written: true };
}

function rasterOf(picture: Picture, texts: readonly Leftover[], hasImages: boolean): Raster {
  const frame = frameOfPicture(picture);
  const em = texts.reduce(
    (least, { node, matrix }) => Math.min(least, fontSizesIn(node)[0] * meanScale(matrix)),
    Infinity,
  );
  const least = picture.outlines.length || hasImages ? SHAPE_PIXELS : LEAST_PIXELS;
  return rasterFor(frame, clamp(frame.width * frame.height * (EM / em) ** 2, least, MOST_PIXELS));
}

/** A leftover comes before the outline that it is about. */
function inDocumentOrder(outlines: readonly Outline[], leftovers: readonly Leftover[]): (Outline | Leftover)[] {
  const placeOf = (item: Outline | Leftover): number => ('node' in item ? item.place - 0.5 : item.shape.index);
  return [...leftovers, ...outlines].sort((a, b) => placeOf(a) - placeOf(b));
}

/** Only the lowest shape can be one here, since all others are painted over it. */
function backdropOf(
  { outlines, background }: Picture,
  leftovers: readonly Leftover[],
  raster: Raster,
): { backdrop?: Backdrop; place: number } {
  const first = outlines.at(0);
  const areas = new Areas(raster);
  const color =
    first && !first.stroke && areas.isExact(first) && outlines.length + leftovers.length > 1 && solidColor(first.fill);
  if (color && fillsBox(areas.fillOf(first).and(areas.within(first.clip)), raster))
    return { backdrop: { color, box: first.track.bounds }, place: 0 };
  const behind = solidColor(background);
  return { backdrop: behind && { color: behind }, place: -1 };
}

/** Writing is written, and any other bitmap is revealed from side to side. */
async function writeImage(writer: Writer, image: FoundImage, raster: Raster): Promise<Writing & { paper?: Figure }> {
  const { sweep } = image.reveal;
  const scan = readScan(image, raster);
  const steps = scan && (await writer.scan(scan.ink));
  if (!steps) return { steps: [sweep] };
  return { steps, paper: scan.paper && { ...sweep.clip!.figures[0], fill: scan.paper } };
}
