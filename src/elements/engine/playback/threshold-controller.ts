import type { ReactiveController } from '@lit/reactive-element';
import { windowOf } from '../../host/window.js';
import { PlaySettings } from '../settings.js';
import { placeOf, type Axis } from './scroll-position.js';

/** Follows whether as much of the element is in view as its `threshold` asks for. */
export class ThresholdController implements ReactiveController {
  readonly #host: PlaySettings;
  readonly #onScreen: () => boolean;
  #observer?: IntersectionObserver;
  /** The share of the element's own area that is watched for. */
  #ratio = 0;
  #reached = false;

  constructor(host: PlaySettings, onScreen: () => boolean) {
    this.#host = host;
    this.#onScreen = onScreen;
    host.addController(this);
  }

  get reached(): boolean {
    return this.#onScreen() && (!this.#host.threshold || this.#reached);
  }

  hostUpdated(): void {
    const host = this.#host;
    if (!host.threshold || !host.isConnected) return this.hostDisconnected();
    const fits = (axis: Axis, screen: number): number => {
      const { size, scrollerSize } = placeOf(host, axis);
      return Math.min(Math.min(scrollerSize, screen) / size, 1) || 1;
    };
    const { innerWidth, innerHeight, IntersectionObserver } = windowOf(host);
    // A hair less, since sizes are rounded.
    const ratio = 0.998 * host.threshold * fits('block', innerHeight) * fits('inline', innerWidth);
    if (ratio === this.#ratio) return;
    this.hostDisconnected();
    this.#ratio = ratio;
    const report = (entries: IntersectionObserverEntry[]): void => {
      this.#reached = entries[entries.length - 1].intersectionRatio >= 0.9999 * ratio;
      host.requestUpdate();
    };
    (this.#observer = new IntersectionObserver(report, { threshold: ratio })).observe(host);
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
    this.#ratio = 0;
    this.#reached = false;
  }
}
