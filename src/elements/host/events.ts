import { warn } from './console.js';

/** Listener methods that know an element's own events, and still fit where an `HTMLElement`'s are expected. */
export interface TypedListeners<Self, EventMap> {
  add: (<Type extends keyof EventMap>(
    type: Type,
    listener: (this: Self, event: EventMap[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ) => void) &
    HTMLElement['addEventListener'];
  remove: (<Type extends keyof EventMap>(
    type: Type,
    listener: (this: Self, event: EventMap[Type]) => unknown,
    options?: boolean | EventListenerOptions,
  ) => void) &
    HTMLElement['removeEventListener'];
}

export function emit(target: EventTarget, type: string, detail?: unknown): void {
  target.dispatchEvent(detail === undefined ? new Event(type) : new CustomEvent(type, { detail }));
}

/** Tells both the page and its developer why a source has failed. */
export function reportFailure(element: Element, error: Error): void {
  warn(element, error.message);
  emit(element, 'error', error);
}
