export type { AnimatedSvgOptions } from './animated/options.js';
export { toAnimatedSvg } from './animated/to-animated-svg.js';
export { toCanvasCode, type CanvasCodeOptions } from './code/to-canvas-code.js';
export { toAnimatedVector, type AnimatedVectorOptions } from './to-animated-vector.js';
export { toBlob, type BlobOptions } from './to-blob.js';
export { toLottie, type LottieOptions } from './to-lottie.js';
export { toPlan } from './to-plan.js';
export type { VideoOptions } from './video/options.js';
export { toVideo } from './video/to-video.js';
