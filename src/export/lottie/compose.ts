import type { Size } from '../../base/geometry/box.js';
import type { Bitmap, Cel } from './cels.js';
import { fixed, group, transformOf, type Asset, type Item, type Lottie, type LottieLayer } from './format.js';

/** Cels as the layers of a composition that lasts until `end`, with the assets that those refer to. */
export function compose(cels: readonly Cel[], size: Size, end: number): Pick<Lottie, 'assets' | 'layers'> {
  const composer = new Composer(size, end);
  return { assets: composer.assets, layers: composer.layersOf(cels) };
}

class Composer {
  /** Each comes after those that it refers to. */
  readonly assets: Asset[] = [];
  readonly #size: Size;
  readonly #end: number;
  readonly #images = new Map<string, string>();
  readonly #compositions = new Map<readonly Cel[], { id: string; layers: LottieLayer[] }>();

  /** The ids of those that have a spacer. */
  readonly #spaced = new Set<string>();

  constructor(size: Size, end: number) {
    this.#size = size;
    this.#end = end;
  }

  layersOf(cels: readonly Cel[]): LottieLayer[] {
    const layers: LottieLayer[] = [];
    for (const cel of cels.toReversed()) {
      const { matte, life } = cel;
      // Older players take the layer above as the matte, and differ on one that is out of its time.
      const tp = matte && layers.push({ ...this.#layerOf({ ...matte.cel, life }, layers.length + 1), td: 1 });
      layers.push({ ...this.#layerOf(cel, layers.length + 1), ...(matte && { tt: matte.inverted ? 2 : 1, tp }) });
    }
    return layers;
  }

  #layerOf({ name, shapes, bitmap, cels, transform, masks, matte, life }: Cel, ind: number): LottieLayer {
    const { width: w, height: h } = this.#size;
    return {
      ty: shapes ? 4 : bitmap ? 2 : 0,
      nm: name,
      ind,
      ip: Math.floor(life?.from ?? 0),
      op: Math.ceil(Math.min(life?.to ?? Infinity, this.#end + 1)),
      st: 0,
      sr: 1,
      ks: transformOf(transform),
      ...(masks && { hasMask: true, masksProperties: [...masks] }),
      ...(shapes && { shapes: matte ? [...shapes, spacerOf(this.#size)] : [...shapes] }),
      ...(bitmap && { refId: this.#imageId(bitmap) }),
      ...(cels && { refId: this.#compositionId(cels, name, !!matte), w, h }),
    };
  }

  #imageId({ width: w, height: h, url }: Bitmap): string {
    if (!this.#images.has(url)) {
      const id = `image_${this.assets.length}`;
      this.#images.set(url, id);
      this.assets.push({ id, nm: id, w, h, u: '', p: url, e: 1 });
    }
    return this.#images.get(url)!;
  }

  #compositionId(cels: readonly Cel[], nm: string, isMatted: boolean): string {
    if (!this.#compositions.has(cels)) {
      const layers = this.layersOf(cels);
      const asset = { id: `comp_${this.assets.length}`, nm, layers };
      this.#compositions.set(cels, asset);
      this.assets.push(asset);
    }
    const { id, layers } = this.#compositions.get(cels)!;
    if (isMatted && !this.#spaced.has(id))
      layers.push(this.#layerOf({ name: SPACER, shapes: [spacerOf(this.#size)] }, layers.length + 1));
    if (isMatted) this.#spaced.add(id);
    return id;
  }
}

const SPACER = 'Spacer';

/** lottie-web cuts what has a matte off near the box round its paths, and so loses a level line. This clear sheet widens that box. */
function spacerOf({ width, height }: Size): Item {
  const sheet: Item = { ty: 'rc', p: fixed([width / 2, height / 2]), s: fixed([width, height]), r: fixed(0) };
  return group([sheet, { ty: 'fl', c: fixed([0, 0, 0, 1]), o: fixed(0), r: 1 }], undefined, SPACER);
}
