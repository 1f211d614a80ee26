import type { Box } from '../geometry/box.js';
import type { PathData } from '../geometry/path-data.js';
import type { Style } from './cascade.js';
import type { Metrics } from './units.js';
import type { Walk } from './walk.js';

/** An element with its style and its sizes: what its geometry and its transform are worked out from. */
export interface StyledElement {
  readonly walk: Walk;
  readonly element: Element;
  readonly tag: string;
  readonly style: Style;
  readonly metrics: Metrics;
  readonly strokeWidth: number;
  readonly path: PathData | null;
  readonly bounds: Box | null;
  length(name: string): number | undefined;
}
