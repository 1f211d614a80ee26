import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import type { Picture } from '../../drawing/picture.js';
import { sameSize, type Size } from '../../geometry/box.js';
import { naturalSizeRules, sharedSheet } from '../../host/styles.js';
import type { Surface } from '../../render/layout.js';

/** The largest canvas that every browser paints. A bigger box gets fewer pixels for each of its own. */
const MAX_PIXELS = 2 ** 24;
const MAX_SIDE = 16_000;

/** Gives the element a natural size, and follows the size and pixel ratio that it ends up with. */
export class SizeController implements ReactiveController {
  /** `null` while the element has no box. */
  surface: Surface | null = null;
  /** Whether the picture gives the element its size. */
  natural = true;
  readonly #host: ReactiveElement;
  readonly #frame: Element;
  readonly #onChange: () => void;
  readonly #observer = new ResizeObserver(([entry]) =>
    this.#resize(entry.contentRect, entry.devicePixelContentBoxSize?.[0]),
  );
  readonly #sheet = new CSSStyleSheet();
  #rules = '';
  #ratioQuery?: MediaQueryList;

  constructor(host: ReactiveElement, frame: Element, onChange: () => void) {
    this.#frame = frame;
    this.#host = host;
    this.#onChange = onChange;
    host.addController(this);
  }

  hostConnected(): void {
    const root = this.#host.renderRoot as ShadowRoot;
    if (!root.adoptedStyleSheets.includes(this.#sheet))
      root.adoptedStyleSheets = [sharedSheet(), this.#sheet, ...root.adoptedStyleSheets];
    this.#watch();
  }

  hostDisconnected(): void {
    this.#observer.disconnect();
    this.#ratioQuery?.removeEventListener('change', this.#watch);
  }

  setNaturalSize(picture: Picture | null): void {
    const rules = picture && this.natural ? naturalSizeRules(picture.drawing, picture.sized) : '';
    if (rules !== this.#rules) this.#sheet.replaceSync((this.#rules = rules));
  }

  /** Reads the size now, without waiting for the observer. */
  measure(): void {
    const frame = this.#frame;
    if (!frame.getClientRects().length) return;
    const { width, height } = getComputedStyle(frame);
    const size = { width: parseFloat(width), height: parseFloat(height) };
    const known = this.surface?.size;
    if (!known || !sameSize(known, size, 0.05)) this.#resize(size);
  }

  /** Observing anew also reports the size once more, which is what a new pixel ratio needs. */
  readonly #watch = (): void => {
    this.hostDisconnected();
    this.#ratioQuery = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    this.#ratioQuery.addEventListener('change', this.#watch);
    const exact = 'devicePixelContentBoxSize' in ResizeObserverEntry.prototype;
    this.#observer.observe(this.#frame, { box: exact ? 'device-pixel-content-box' : 'content-box' });
  };

  #resize({ width, height }: Size, snapped?: ResizeObserverSize): void {
    const ratio = Math.min(
      devicePixelRatio,
      Math.sqrt(MAX_PIXELS / width / height),
      MAX_SIDE / Math.max(width, height),
    );
    // The browser knows how the box snaps to the screen, but under an emulated ratio it reports other pixels.
    const side = (length: number, reported = 0): number =>
      Math.max(Math.abs(reported - length * ratio) < 1 ? reported : Math.round(length * ratio), 1);
    const pixels = { width: side(width, snapped?.inlineSize), height: side(height, snapped?.blockSize) };
    const surface = width > 0 && height > 0 ? { size: { width, height }, pixels } : null;
    if (sameSurface(surface, this.surface)) return;
    this.surface = surface;
    this.#onChange();
  }
}

function sameSurface(one: Surface | null, other: Surface | null): boolean {
  if (!one || !other) return one === other;
  return sameSize(one.size, other.size, 0.01) && sameSize(one.pixels, other.pixels, 1);
}
