import type { PropertyDeclarations } from '@lit/reactive-element';
import type { Drawing } from '../drawing/drawing.js';
import type { Path } from '../geometry/path.js';
import type { TypedListeners } from '../host/events.js';
import { FRACTION } from '../host/formats.js';
import { readSetting } from '../host/setting.js';
import type { SvgSource } from '../load/source.js';
import type { Tip } from '../scene/scene.js';
import { SHOWING, type Showing } from '../scene/showing.js';
import { Animator } from '../timeline/animator.js';
import { requireFraction } from '../timeline/plan.js';
import type { Playback } from '../timeline/run.js';
import { Engine } from './engine.js';
import type { PathViewEventMap } from './events.js';
import type { PathViewState } from './playback/progress-controller.js';
import { PathViewSettings } from './settings.js';
import type { PathSource } from './source/source-choice.js';
import { createParts } from './surface/parts.js';

/**
 * Makes an SVG draw itself: first its outlines, then its natural colours.
 *
 * @tag path-view
 *
 * @slot placeholder - Shows while the source is loading.
 * @slot fallback - Shows after an error.
 * @slot pen - Rides the tip of the line, centred on it.
 *
 * @cssprop --pen-angle - Set on the pen to its heading, for `rotate: var(--pen-angle)`.
 *
 * @fires {Event} load - The source has loaded. Once for each source.
 * @fires {CustomEvent<PathViewError>} error - The source has failed. Once for each source.
 * @fires {Event} start - A run's delay is over.
 * @fires {Event} progress - A run has painted a frame.
 * @fires {Event} iteration - A run has begun another iteration.
 * @fires {Event} end - A run's last frame, fill included, is painted.
 * @fires {Event} cancel - A run was cancelled, and will not end.
 * @fires {Event} statechange - `state` has changed.
 * @fires {CustomEvent<Shape>} shapestart - The pen has taken up a shape, also one that a long frame skipped.
 * @fires {CustomEvent<Shape>} shapeend - The pen has left a shape.
 */
export class PathView extends PathViewSettings {
  /** @internal */
  static override properties: PropertyDeclarations = {
    svg: { noAccessor: true },
    source: { noAccessor: true, attribute: false },
    path: { noAccessor: true },
    percentage: { noAccessor: true },
    fillPercentage: { noAccessor: true, attribute: 'fill-percentage' },
  };

  declare addEventListener: TypedListeners<PathView, PathViewEventMap>['add'];
  declare removeEventListener: TypedListeners<PathView, PathViewEventMap>['remove'];

  readonly #internals = this.attachInternals();
  readonly #parts = createParts();
  readonly #engine = new Engine(this, this.#parts, this.#internals);

  /**
   * The URL of a file. A fragment picks a `<view>`, or an element of a sprite sheet.
   * @attribute svg
   */
  get svg(): string | undefined {
    return this.#engine.source.choice.get('svg');
  }

  set svg(url: string | null | undefined) {
    this.#engine.source.choose('svg', url);
  }

  /** SVG markup, a `Blob`, an `ArrayBuffer`, a typed array or an `<svg>` element. */
  get source(): SvgSource | undefined {
    return this.#engine.source.choice.get('source');
  }

  set source(source: SvgSource | null | undefined) {
    this.#engine.source.choose('source', source);
  }

  /**
   * Path data. The property also takes a `Path`, or a list of either.
   * @attribute path
   */
  get path(): PathSource | undefined {
    return this.#engine.source.choice.get('path');
  }

  set path(path: PathSource | null | undefined) {
    this.#engine.source.choose('path', path);
  }

  /** Resolves with `drawing` once the current source and settings show, or rejects with a `PathViewError`. */
  get ready(): Promise<Drawing> {
    return this.#engine.source.ready;
  }

  /** What is known about the source, or `null` until it has loaded. */
  get drawing(): Drawing | null {
    return this.#engine.source.picture?.drawing ?? null;
  }

  /**
   * How far the outlines are drawn, from 0 to 1. At 1 the artwork shows. Setting it cancels a run.
   * @attribute percentage
   * @default 0
   */
  get percentage(): number {
    return this.#engine.progress.progress.percentage;
  }

  set percentage(value: number | string | null | undefined) {
    const percentage = readSetting(this, 'percentage', FRACTION, value) ?? 0;
    // What the element is created with is only where it starts from.
    if (this.hasUpdated && this.autoplay) this.#engine.autoplay.yield();
    this.#engine.playback.setPercentage(percentage);
  }

  /**
   * The level at which the fill stops, from 0 to 1.
   * @attribute fill-percentage
   * @default 1
   */
  get fillPercentage(): number {
    return this.#engine.progress.fillPercentage;
  }

  set fillPercentage(value: number | string | null | undefined) {
    this.#engine.playback.setFillPercentage(readSetting(this, 'fill-percentage', FRACTION, value) ?? 1);
  }

  /** `idle` at 0, `tracing` below 1, `filling` until the fill is whole, then `finished`. Also a CSS `:state()`. */
  get state(): PathViewState {
    return this.#engine.progress.state;
  }

  /** Where the pen is on the last shape still being drawn, or `null`. */
  get tip(): Tip | null {
    return this.#engine.canvas.tip;
  }

  /** The controls of the latest run, or `null` before the first. */
  get playback(): Playback | null {
    return this.#engine.playback.run;
  }

  /** @internal */
  get [SHOWING](): Showing {
    return { scene: this.#engine.scene, progress: this.#engine.progress.progress };
  }

  /** A new builder for a run, which starts from the element's attributes. */
  animator(): Animator {
    return new Animator(this.#engine.playback.plan, (plan) => {
      this.#engine.autoplay.yield();
      return this.#engine.playback.start(plan);
    });
  }

  /** Glides `fillPercentage` to a level, at one whole fill per `fill-duration`. Resolves `false` if interrupted. */
  fillTo(level: number): Promise<boolean> {
    return this.#engine.playback.fillTo(requireFraction('The level', level));
  }

  /** Cancels the run and blanks the picture. */
  reset(): void {
    this.#engine.autoplay.yield();
    this.percentage = 0;
  }

  /** Shows one path. */
  setPath(path: string | Path): void {
    this.path = path;
  }

  /** Shows several paths, each a shape of its own. */
  setPaths(paths: Iterable<string | Path>): void {
    this.path = [...paths];
  }

  /** Android's name for `animator()`. */
  getPathAnimator(): Animator {
    return this.animator();
  }

  /** Android's way to set `percentage`. */
  setPercentage(percentage: number): void {
    this.percentage = percentage;
  }

  /** Android's way to set `artwork` to `after` or `none`. */
  setFillAfter(on: boolean): void {
    this.artwork = on ? 'after' : 'none';
  }

  /** Android's way to set `natural-colors`. */
  useNaturalColors(): void {
    this.naturalColors = true;
  }

  /** @internal */
  protected override willUpdate(): void {
    const { status } = this.#engine.source;
    this.#parts.placeholder.hidden = status !== 'loading';
    this.#parts.fallback.hidden = status !== 'failed';
    // An image has no children for assistive technology, so a fallback would go unheard.
    const fallsBack = status === 'failed' && this.#parts.fallback.assignedNodes().length;
    this.#internals.role = fallsBack ? null : this.alt === '' ? 'none' : 'img';
    this.#internals.ariaLabel = (!fallsBack && (this.alt ?? this.drawing?.title)) || null;
  }

  /** @internal */
  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = super.createRenderRoot();
    root.append(this.#parts.frame);
    return root;
  }
}
