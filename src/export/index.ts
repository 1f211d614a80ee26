export { toAnimatedSvg } from './animated/to-animated-svg.js';
export { toCanvasCode, type CanvasCodeOptions } from './code/to-canvas-code.js';
export { toBlob, type BlobOptions } from './to-blob.js';
