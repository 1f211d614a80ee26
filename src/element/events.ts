import type { Shape } from '../drawing/drawing.js';
import type { PathViewError } from '../error.js';

/** The events that `<path-view>` fires. None of them bubbles. */
export interface PathViewEvents {
  load: Event;
  error: CustomEvent<PathViewError>;
  start: Event;
  progress: Event;
  iteration: Event;
  end: Event;
  cancel: Event;
  statechange: Event;
  shapestart: CustomEvent<Shape>;
  shapeend: CustomEvent<Shape>;
}

export type PathViewEventMap = Omit<HTMLElementEventMap, keyof PathViewEvents> & PathViewEvents;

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

export function emit(target: EventTarget, type: keyof PathViewEvents, detail?: unknown): void {
  target.dispatchEvent(detail === undefined ? new Event(type) : new CustomEvent(type, { detail }));
}
