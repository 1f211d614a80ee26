import type { Passage } from '../drawing/route.js';
import type { Contour } from '../geometry/contour.js';

/** One contour of a route. */
export interface Piece {
  readonly contour: Contour;
  /** How far along the shape's own track it begins. */
  readonly start: number;
  readonly passages: readonly Omit<Passage, 'contour'>[];
}
