import type { ReactiveController } from '@lit/reactive-element';
import type { Run } from '../../../time/run.js';
import { parseViewRange } from '../../../time/view-range.js';
import { withAncestors } from '../../host/page-watcher.js';
import { windowOf } from '../../host/window.js';
import { PlaySettings } from '../settings.js';
import type { PlaybackController } from './playback-controller.js';
import { fractionAt, placeOf } from './scroll-position.js';

export interface ScrollContext {
  loaded(): boolean;
  percentage(): number;
}

/** Under `timeline`, drives a run by the element's place in its scroller. */
export class ScrollController implements ReactiveController {
  readonly #host: PlaySettings;
  readonly #playback: PlaybackController;
  readonly #context: ScrollContext;
  /** Content that grows or shrinks moves the element with no scroll. */
  #observer?: ResizeObserver;
  #listening?: AbortController;
  #run?: Run;
  #fraction?: number;

  constructor(host: PlaySettings, playback: PlaybackController, context: ScrollContext) {
    this.#host = host;
    this.#playback = playback;
    this.#context = context;
    host.addController(this);
  }

  hostUpdated(): void {
    const host = this.#host;
    if (!host.timeline || !host.isConnected) {
      this.hostDisconnected();
      if (!host.timeline) this.#run?.cancel();
      return;
    }
    if (!this.#listening) {
      const { signal } = (this.#listening = new AbortController());
      const view = windowOf(host);
      this.#observer = new view.ResizeObserver(this.#follow);
      // Scroll events neither bubble nor leave a shadow root, and any ancestor may come to scroll.
      for (const ancestor of withAncestors(host).slice(1)) {
        ancestor.addEventListener('scroll', this.#follow, { signal });
        this.#observer.observe(ancestor);
      }
      for (const type of ['scroll', 'resize']) view.addEventListener(type, this.#follow, { signal });
    }
    if (!this.#context.loaded()) this.#fraction = undefined;
    this.#follow();
  }

  hostDisconnected(): void {
    this.#listening?.abort();
    this.#observer?.disconnect();
    this.#listening = this.#fraction = undefined;
  }

  readonly #follow = (): void => {
    const playback = this.#playback;
    // A run that a script has started goes first.
    if (!this.#context.loaded() || (playback.running && playback.run !== this.#run)) return;
    const { timeline = 'view', timelineAxis, timelineRange } = this.#host;
    const place = placeOf(this.#host, timelineAxis);
    const range = timeline === 'view' && timelineRange ? parseViewRange(timelineRange) : undefined;
    const fraction = playback.skipsMotion ? 1 : fractionAt(place, timeline, range);
    if (fraction === this.#fraction) return;
    this.#fraction = fraction;
    if (!playback.running) {
      const { spec } = playback;
      if (!fraction) return playback.setPercentage(spec.direction === 'reverse' ? 1 : 0);
      // A fill would take its share of the range, and so hurry the tip of a long drawing out of sight.
      const fillDuration = range && place.size > place.scrollerSize ? 0 : spec.fillDuration;
      this.#run = playback.replaceRun({ ...spec, fillDuration, fillRatio: undefined, iterations: 1 });
    }
    this.#run?.scrub(fraction, this.#context.percentage());
  };
}
