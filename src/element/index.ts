export { PathViewError, type PathViewErrorCode } from '../error.js';
export { Path, PathMeasure, type Box, type Matrix } from '../geometry/index.js';
export { prefetch, type SvgSource } from '../load/source.js';
export { interpolators, type Interpolator } from '../timeline/interpolators.js';
export { PathView } from './path-view.js';

export type { Drawing, Shape, Warning } from '../drawing/drawing.js';
export type { Resolver, ResourceRequest } from '../load/outside-files.js';
export type { FillEdge, FillEffect } from '../render/fill-edges.js';
export type { Animator } from '../timeline/animator.js';
export type { Easing } from '../timeline/easing.js';
export type { Playback } from '../timeline/run.js';
export type { ShapeTiming, TimingFunction } from '../timeline/schedule.js';
export type { PathViewEventMap } from './events.js';
export type { PathViewState } from './playback/progress-controller.js';
export type { Tip } from '../scene/scene.js';
