import type { Picture } from '../../drawing/picture.js';
import { sameSize, type Size } from '../../geometry/box.js';
import { warnOnce } from '../../host/console.js';
import { loadArtwork, type Artwork } from '../../render/artwork.js';

/** Keeps the browser's rendering of the current picture, at the current size. */
export class ArtworkController {
  readonly #host: Element;
  readonly #onLoad: () => void;
  /** One for the picture on show, and one for a picture that is about to be. */
  readonly #loaded = new WeakMap<Picture, Artwork | null>();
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
    return this.#loaded.get(picture) ?? undefined;
  }

  async load(picture: Picture, size: Size): Promise<void> {
    if (this.#fits(picture, size)) return;
    try {
      this.#loaded.set(picture, await loadArtwork(picture, size));
    } catch (error) {
      this.#loaded.set(picture, null);
      warnOnce(this.#host, (error as Error).message);
    }
  }

  /** Pictures are shared and may outlive their use here, so their images are let go by hand. */
  forget(picture: Picture): void {
    this.#loaded.delete(picture);
  }

  #fits(picture: Picture, size: Size): boolean {
    const known = this.#loaded.get(picture);
    const refused = known === null;
    return refused || (known !== undefined && sameSize(known.size, size, 1));
  }
}
