import { batchesOf } from '../../base/batches.js';
import { grow, intersection, transformBox, union, type Box } from '../../base/geometry/box.js';
import { invert } from '../../base/geometry/matrix.js';
import { sortedBy } from '../../base/lists.js';
import { memo } from '../../base/memo.js';
import { createPacer } from '../../base/pacing.js';
import { alphaOf, fade, withAlpha, type Color } from '../../drawing/color.js';
import type { Drawing } from '../../drawing/drawing.js';
import type { Figure, Veil } from '../../drawing/figure.js';
import { markupOf, type Layer } from '../../drawing/layer.js';
import { choosePen, reachOf } from '../../drawing/pen.js';
import { sheetOver } from '../../drawing/sheets.js';
import { serializeLayer, showOnly } from '../../read/svg/artwork.js';
import { faded, type Cel } from './cels.js';
import { clipAll, recoloured, type Clipped } from './clips.js';
import { fixed } from './format.js';
import { imageOf, type Snapshot } from './images.js';
import { percent } from './keys.js';
import { figureCels } from './paints.js';
import { partsOf, type Obstacle, type Part, type Parts } from './parts.js';
import type { Stage } from './stage.js';
import { withLetters } from './texts.js';

/** Each image takes a painting of the whole file. Past so many, neighbours share one with all that lies between them. */
const MOST_IMAGES = 64;

/** A figure or an image, with the translucent groups that it is in. */
interface Thing {
  readonly veils: readonly Veil[];
  readonly bounds: Box;
  /** `layered` is the part of its opacity that groups stand for. */
  readonly paint: (layered: number, tint?: Color) => Clipped | undefined | Promise<Clipped | undefined>;
}

/** Gives the cels of a layer, in its own colours or in one. With `areas`, what lies in none of those is left out. */
export type LayerPainter = (layer: Layer, tint?: Color, areas?: readonly Box[]) => Promise<readonly Cel[]>;

export function createLayerPainter(drawing: Drawing, stage: Stage): LayerPainter {
  const thingsIn = memo(async (layer: Layer) =>
    thingsOf(await partsOf(markupOf(layer, drawing, drawing), drawing), layer, drawing, stage),
  );
  const wholes = memo((_: Layer) => new Map<string | undefined, Promise<Cel[]>>());
  return async (layer, tint, areas) => {
    const things = await thingsIn(layer);
    const area = areas && union(areas);
    const some = area ? things.filter(({ bounds }) => intersection(bounds, area)) : things;
    if (some.length < things.length) return paintThings(some, stage, tint);
    const [known, key] = [wholes(layer), tint?.join()];
    if (!known.has(key)) known.set(key, paintThings(things, stage, tint));
    return known.get(key)!;
  };
}

/** The cels of markup that has nothing but shapes. */
export function paintShapes({ parts }: Parts, stage: Stage): Promise<Cel[]> {
  return paintThings(
    parts.flatMap((part) => part.figures.map((figure) => figureThing(figure, part, stage))),
    stage,
  );
}

async function paintThings(all: readonly Thing[], stage: Stage, tint?: Color): Promise<Cel[]> {
  const pace = createPacer();
  const within = async (things: readonly Thing[], depth: number, layered: number): Promise<Clipped[]> => {
    const painted: Clipped[] = [];
    for (const [veil, batch] of batchesOf(things, ({ veils }) => veils.at(depth))) {
      if (veil) {
        const inner = await within(batch, depth + 1, layered * veil.opacity);
        const cels = clipAll(inner, stage);
        if (!cels.length) continue;
        const bounds = union(inner.map((each) => each.bounds));
        painted.push({ cels: [faded(cels, fixed(percent(veil.opacity)), cels[0].name)], clip: null, bounds });
        continue;
      }
      for (const { paint } of batch) {
        const each = await paint(layered, tint);
        if (each) painted.push(each);
        await pace();
      }
    }
    return painted;
  };
  return clipAll(await within(all, 0, 1), stage);
}

function figureThing(figure: Figure, { name, veils }: Pick<Part, 'name' | 'veils'>, stage: Stage): Thing {
  const reach = figure.stroke ? reachOf(choosePen(figure, {}, stage.view, 1)) : 0;
  const bounds = grow(transformBox(figure.track.bounds, stage.view), reach);
  const paint = (layered: number, tint?: Color): Clipped | undefined => {
    const own = (color: Color): Color => {
      const alpha = Math.min(alphaOf(color) / layered, 1);
      return tint ? fade(tint, alpha) : withAlpha(color, alpha);
    };
    if (!intersection(bounds, stage.box)) return undefined;
    return { cels: figureCels(recoloured(figure, own), name, stage), clip: figure.clip, bounds };
  };
  return { veils, bounds, paint };
}

async function thingsOf(read: Parts, layer: Layer, drawing: Drawing, stage: Stage): Promise<Thing[]> {
  const { root, background } = read;
  const imageThings = async (snapshot: Snapshot): Promise<Thing[]> => {
    const plain = await imageOf(snapshot, drawing, stage);
    const tinted = memo((key: string) => imageOf(snapshot, drawing, stage, JSON.parse(key) as Color));
    return plain
      ? [{ veils: [], bounds: plain.bounds, paint: (_, tint) => (tint ? tinted(JSON.stringify(tint)) : plain) }]
      : [];
  };
  const tell = ({ feature, id, thing }: Obstacle, what: string): void =>
    stage.notify(feature, id, `Lottie has no vectors for ${thing}, so ${what} is an image`);
  if (read.obstacle) {
    tell(read.obstacle, 'the whole artwork');
    return imageThings({ name: 'Picture', layer });
  }

  const layerOf = (shown: readonly Part[]): Layer =>
    serializeLayer(
      showOnly(
        root,
        shown.map(({ lineage }) => lineage),
      ),
      '',
    );
  const things: Thing[][] = [];
  if (background && alphaOf(background)) {
    const sheet = sheetOver(transformBox(stage.box, invert(stage.view)), background);
    things.push([figureThing(sheet, { name: 'Background', veils: [] }, stage)]);
  }
  const parts = await withLetters(read.parts, layer, drawing, stage.box);
  const ends = imageEnds(parts);
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    const end = ends.get(i);
    if (end === undefined) {
      things.push(part.figures.map((figure) => figureThing(figure, part, stage)));
      continue;
    }
    const shown = parts.slice(i, end);
    const obstacles = shown.flatMap(({ obstacle }) => obstacle ?? []);
    const alone = layerOf(shown);
    const blends = obstacles.some((obstacle) => obstacle.blends);
    const beneath = blends && { layer: { ...layerOf(parts.slice(0, end)), style: layer.style }, within: alone };
    const images = await imageThings({ name: part.name, layer: alone, ...beneath });
    const what = obstacles.length < shown.length ? 'that part, with some shapes round it,' : 'that part';
    if (images.length) for (const obstacle of obstacles) tell(obstacle, what);
    things.push(images);
    i = end - 1;
  }
  return things.flat();
}

/** For the index of each part at which an image begins, that at which it ends. */
function imageEnds(parts: readonly Part[]): Map<number, number> {
  const places = parts.flatMap(({ obstacle }, i) => (obstacle ? i : []));
  const widest = sortedBy(places.keys(), (k) => (k ? places[k - 1] - places[k] : -Infinity)).slice(0, MOST_IMAGES);
  const firsts = widest.sort((a, b) => a - b);
  return new Map(firsts.map((k, n) => [places[k], places[(firsts[n + 1] ?? places.length) - 1] + 1]));
}
