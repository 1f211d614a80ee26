import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import type { Surface } from '../../../base/canvas.js';
import { sameSize, type Size } from '../../../base/geometry/box.js';
import { nextTask } from '../../../base/pacing.js';
import type { Picture } from '../../../drawing/picture.js';
import { BoxController } from '../../host/box-controller.js';
import { windowOf } from '../../host/window.js';
import { MagnificationController } from './magnification-controller.js';

/** The largest canvas that every browser paints. A bigger box gets fewer pixels for each of its own. */
const MAX_PIXELS = 2 ** 24;
const MAX_SIDE = 16_000;

/** Gives the element a natural size, and follows the size and pixel ratio that it ends up with. */
export class SizeController implements ReactiveController {
  /** `null` while the element has no box. */
  surface: Surface | null = null;
  readonly #host: ReactiveElement;
  readonly #frame: Element;
  readonly #onChange: () => void;
  readonly #box: BoxController;
  readonly #magnification: MagnificationController;
  /** Whether the picture gives the element its size. */
  #natural = true;
  #observer?: ResizeObserver;
  #ratioQuery?: MediaQueryList;

  constructor(host: ReactiveElement, frame: Element, onChange: () => void) {
    this.#frame = frame;
    this.#host = host;
    this.#onChange = onChange;
    this.#box = new BoxController(host);
    this.#magnification = new MagnificationController(host, this.#watch);
    host.addController(this);
  }

  hostConnected(): void {
    this.#watch();
  }

  hostUpdate(): void {
    const { width, height } = this.#host as Partial<Size>;
    if (this.#natural) this.#box.setStatedSize({ width, height });
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
    this.#ratioQuery?.removeEventListener('change', this.#watch);
  }

  /** Screen pixels in one of the element's CSS pixels. */
  get density(): number {
    return windowOf(this.#host).devicePixelRatio * this.#magnification.factor;
  }

  /** From now on these rules size the element, and its picture does not. */
  leaveSizeTo(rules: string): void {
    this.#natural = false;
    this.#box.setOwnRules(rules);
  }

  setNaturalSize(picture: Picture | null): void {
    if (!this.#natural) return;
    this.#box.setNaturalSize(
      picture && { width: picture.drawing.width, height: picture.drawing.height, sized: picture.sized },
    );
  }

  /** For a moment at which the page may have changed the element's scale unheard. */
  checkScale(): void {
    this.#magnification.checkSoon();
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
    const view = windowOf(this.#host);
    this.#ratioQuery = view.matchMedia(`(resolution: ${view.devicePixelRatio}dppx)`);
    this.#ratioQuery.addEventListener('change', this.#watch);
    const exact = 'devicePixelContentBoxSize' in ResizeObserverEntry.prototype;
    this.#observer = new view.ResizeObserver(([entry]) =>
      this.#resize(entry.contentRect, entry.devicePixelContentBoxSize?.[0]),
    );
    this.#observer.observe(this.#frame, { box: exact ? 'device-pixel-content-box' : 'content-box' });
  };

  #resize({ width, height }: Size, snapped?: ResizeObserverSize): void {
    this.#magnification.read();
    const ratio = Math.min(this.density, Math.sqrt(MAX_PIXELS / width / height), MAX_SIDE / Math.max(width, height));
    // The browser knows how the box snaps to the screen, but under an emulated ratio it reports other pixels.
    const side = (length: number, reported = 0): number =>
      Math.max(Math.abs(reported - length * ratio) < 1 ? reported : Math.round(length * ratio), 1);
    const pixels = { width: side(width, snapped?.inlineSize), height: side(height, snapped?.blockSize) };
    const surface = width > 0 && height > 0 ? { size: { width, height }, pixels } : null;
    if (sameSurface(surface, this.surface)) return;
    this.surface = surface;
    // A media query may have changed the layout. New rules must wait until the observers are done.
    void nextTask().then(() => this.#box.refresh());
    this.#onChange();
  }
}

function sameSurface(one: Surface | null, other: Surface | null): boolean {
  if (!one || !other) return one === other;
  return sameSize(one.size, other.size, 0.01) && sameSize(one.pixels, other.pixels, 1);
}
