import 'path-view';
import type { PathViewError, Shape } from 'path-view';

const view = document.body.appendChild(document.createElement('path-view'));
view.svg = 'logo.svg';
view.addEventListener('shapeend', ({ detail }) => detail satisfies Shape);
view.addEventListener('error', ({ detail }) => detail satisfies PathViewError);
view.animator().delay(100).duration(1500).start();

// @ts-expect-error There is no such sequence.
export const misspelled: typeof view.sequence = 'one-at-a-time';
