import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import { PREFERS_DARK } from './scheme.js';
import { windowOf } from './window.js';

const WATCHED_PROPERTY = /^(background|transform|scale|zoom)/;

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
    const onTransition = ({ propertyName, target }: TransitionEvent): unknown =>
      WATCHED_PROPERTY.test(propertyName) && onMotionEnd({ target });
    const onMotionEnd = ({ target }: Pick<Event, 'target'>): unknown =>
      (target === host || ancestors.includes(target as Element)) && this.#onChange();
    const onLoad = ({ target }: Event): unknown => (target as Element).localName === 'link' && this.#onChange();
    // Transitions and animations are not heard outside a shadow root.
    for (const root of new Set([host, ...ancestors].map((each) => each.getRootNode() as Document))) {
      root.addEventListener('transitionend', onTransition, { signal });
      root.addEventListener('animationend', onMotionEnd, { signal });
    }
    page.addEventListener('load', onLoad, { signal, capture: true });
    windowOf(host).matchMedia(PREFERS_DARK).addEventListener('change', this.#onChange, { signal });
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
