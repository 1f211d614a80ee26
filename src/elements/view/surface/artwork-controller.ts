import { sameSize, type Size } from '../../../base/geometry/box.js';
import { loadArtwork, type Artwork } from '../../../drawing/artwork.js';
import type { Picture } from '../../../drawing/picture.js';
import { warnOnce } from '../../host/console.js';

/** Keeps the browser's rendering of the current picture, at the current size. */
export class ArtworkController {
  readonly #host: Element;
  readonly #onLoad: () => void;
  /** One for the picture on show, and one for a picture that is about to be. Tracing a picture leaves its key as it is. */
  readonly #loaded = new WeakMap<Picture['artwork'], Artwork | null>();
  #loading = false;

  constructor(host: Element, onLoad: () => void) {
    this.#host = host;
    this.#onLoad = onLoad;
  }

  /** The best there is now. If it was laid out for another size, a better one is sent for. */
  get(picture: Picture, size: Size): Artwork | undefined {
    if (!this.#loading && !this.#fits(picture, size)) {
      this.#loading = true;
      void this.load(picture, size).then(() => {
        this.#loading = false;
        this.#onLoad();
      });
    }
    return this.#loaded.get(picture.artwork) ?? undefined;
  }

  async load(picture: Picture, size: Size): Promise<Artwork | undefined> {
    try {
      if (!this.#fits(picture, size)) this.#loaded.set(picture.artwork, await loadArtwork(picture, size));
    } catch (error) {
      this.#loaded.set(picture.artwork, null);
      warnOnce(this.#host, (error as Error).message);
    }
    return this.#loaded.get(picture.artwork) ?? undefined;
  }

  /** Pictures are shared and may outlive their use here, so their images are let go by hand. */
  forget(picture: Picture): void {
    this.#loaded.delete(picture.artwork);
  }

  #fits(picture: Picture, size: Size): boolean {
    const known = this.#loaded.get(picture.artwork);
    const refused = known === null;
    return refused || (known !== undefined && sameSize(known.size, size, 1));
  }
}
