export { Path } from './path.js';
export { PathMeasure } from './path-measure.js';
export type { Box } from './box.js';
export type { Matrix } from './matrix.js';
