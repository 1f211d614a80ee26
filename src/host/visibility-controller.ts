import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';

/** Follows whether the element is within `margin` of the part of the page that people see. */
export class VisibilityController implements ReactiveController {
  /** `undefined` until the browser has said. */
  visible?: boolean;
  readonly #host: ReactiveElement;
  readonly #observer: IntersectionObserver;

  constructor(host: ReactiveElement, margin: string, onChange: () => void) {
    this.#host = host;
    const report = (entries: IntersectionObserverEntry[]): void => {
      this.visible = host.isConnected ? entries[entries.length - 1].isIntersecting : undefined;
      onChange();
    };
    // The second margin reaches into nested scrollers, where the engine knows it.
    const options = { rootMargin: margin, scrollMargin: margin };
    this.#observer = new IntersectionObserver(report, options);
    host.addController(this);
  }

  hostConnected(): void {
    this.#observer.observe(this.#host);
  }

  hostDisconnected(): void {
    this.#observer.disconnect();
    this.visible = undefined;
  }
}
