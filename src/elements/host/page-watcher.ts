import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import { watchPage } from './page-hub.js';

/** Hears of most things by which a page changes how an element or its ancestors look. */
export class PageWatcher implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #onChange: () => void;
  #stop?: () => void;

  constructor(host: ReactiveElement, onChange: () => void) {
    this.#host = host;
    this.#onChange = onChange;
    host.addController(this);
  }

  /** It watches from now until the element leaves the page. */
  start(): void {
    if (this.#host.isConnected)
      this.#stop ??= watchPage({ chain: withAncestors(this.#host), onChange: this.#onChange });
  }

  hostDisconnected(): void {
    this.#stop?.();
    this.#stop = undefined;
  }
}

/** From the element outwards, as they are painted: through slots and shadow roots. */
export function withAncestors(element: Element): Element[] {
  const outer = element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;
  return outer ? [element, ...withAncestors(outer)] : [element];
}
