import type { PathViewError } from '../../base/error.js';
import type { Shape } from '../../drawing/drawing.js';
import type { Step } from '../../time/steps.js';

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
  stepchange: CustomEvent<Step>;
}

export type PathViewEventMap = Omit<HTMLElementEventMap, keyof PathViewEvents> & PathViewEvents;
