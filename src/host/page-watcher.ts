import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';

/** Hears of most things by which a page changes how an element or its ancestors look. */
export class PageWatcher implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #onChange: () => void;
  readonly #observer: MutationObserver;
  #listening?: AbortController;

  constructor(host: ReactiveElement, onChange: () => void) {
    this.#host = host;
    this.#onChange = onChange;
    this.#observer = new MutationObserver(onChange);
    host.addController(this);
  }

  /** It watches from now until the element leaves the page. */
  start(): void {
    if (this.#listening || !this.#host.isConnected) return;
    const { signal } = (this.#listening = new AbortController());
    const page = this.#host.ownerDocument;
    const [host, ...ancestors] = withAncestors(this.#host);
    this.#observer.observe(host, { attributeFilter: ['class', 'style', 'id', 'dir'] });
    // Style sheets and sprites are added to the head or the body.
    for (const each of [...ancestors, ...page.getElementsByTagName('head')]) {
      this.#observer.observe(each, { attributes: true, childList: each === page.head || each === page.body });
    }
    const onTransition = ({ propertyName }: TransitionEvent): unknown =>
      propertyName.startsWith('background') && this.#onChange();
    const onLoad = ({ target }: Event): unknown => target instanceof HTMLLinkElement && this.#onChange();
    page.addEventListener('transitionend', onTransition, { signal });
    page.addEventListener('load', onLoad, { signal, capture: true });
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', this.#onChange, { signal });
  }

  hostDisconnected(): void {
    this.#listening?.abort();
    this.#listening = undefined;
    this.#observer.disconnect();
  }
}

/** From the element outwards, as they are painted: through slots and shadow roots. */
export function withAncestors(element: Element): Element[] {
  const outer = element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;
  return outer ? [element, ...withAncestors(outer)] : [element];
}
