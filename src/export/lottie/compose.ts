import type { Size } from '../../base/geometry/box.js';
import type { Bitmap, Cel } from './cels.js';
import { transformOf, type Asset, type Lottie, type LottieLayer } from './format.js';

/** Cels as the layers of a composition that lasts until `end`, with the assets that those refer to. */
export function compose(all: readonly Cel[], { width, height }: Size, end: number): Pick<Lottie, 'assets' | 'layers'> {
  const assets: Asset[] = [];
  const images = new Map<string, string>();
  const imageId = ({ width: w, height: h, url }: Bitmap): string => {
    if (!images.has(url)) {
      const id = `image_${assets.length}`;
      images.set(url, id);
      assets.push({ id, nm: id, w, h, u: '', p: url, e: 1 });
    }
    return images.get(url)!;
  };
  const compositions = new Map<readonly Cel[], string>();
  const compositionId = (cels: readonly Cel[], nm: string): string => {
    if (!compositions.has(cels)) {
      const layers = layersOf(cels);
      compositions.set(cels, `comp_${assets.length}`);
      assets.push({ id: compositions.get(cels)!, nm, layers });
    }
    return compositions.get(cels)!;
  };

  const layerOf = ({ name, shapes, bitmap, cels, transform, masks, life }: Cel, ind: number): LottieLayer => ({
    ty: shapes ? 4 : bitmap ? 2 : 0,
    nm: name,
    ind,
    ip: Math.floor(life?.from ?? 0),
    op: Math.ceil(Math.min(life?.to ?? Infinity, end + 1)),
    st: 0,
    sr: 1,
    ks: transformOf(transform),
    ...(masks && { hasMask: true, masksProperties: [...masks] }),
    ...(shapes && { shapes: [...shapes] }),
    ...(bitmap && { refId: imageId(bitmap) }),
    ...(cels && { refId: compositionId(cels, name), w: width, h: height }),
  });

  function layersOf(cels: readonly Cel[]): LottieLayer[] {
    const layers: LottieLayer[] = [];
    for (const cel of cels.toReversed()) {
      const { matte, life } = cel;
      // Older players take the layer above as the matte, and differ on one that is out of its time.
      const tp = matte && layers.push({ ...layerOf({ ...matte.cel, life }, layers.length + 1), td: 1 });
      layers.push({ ...layerOf(cel, layers.length + 1), ...(matte && { tt: matte.inverted ? 2 : 1, tp }) });
    }
    return layers;
  }
  return { assets, layers: layersOf(all) };
}
