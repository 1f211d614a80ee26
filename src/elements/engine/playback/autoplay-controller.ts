import type { ReactiveController } from '@lit/reactive-element';
import type { Run } from '../../../time/run.js';
import { PlaySettings } from '../settings.js';
import type { PlaybackController } from './playback-controller.js';

/** Starts one run for each source, when the element is first seen, unless a script has taken over. */
export class AutoplayController implements ReactiveController {
  readonly #host: PlaySettings;
  readonly #playback: PlaybackController;
  readonly #canStart: () => boolean;
  /** Whether the current source has yet to be played. */
  #due = true;
  #wasOn = false;
  #run?: Run;

  /** `canStart` tells whether the source has loaded and the element is in view. */
  constructor(host: PlaySettings, playback: PlaybackController, canStart: () => boolean) {
    this.#host = host;
    this.#playback = playback;
    this.#canStart = canStart;
    host.addController(this);
  }

  get waiting(): boolean {
    return this.#due && this.#host.autoplay;
  }

  hostUpdated(): void {
    const on = this.#host.autoplay;
    if (this.#wasOn && !on) this.#due = !this.#playback.running;
    this.#wasOn = on;
    this.check();
  }

  hostDisconnected(): void {
    const run = this.#run;
    if (!run || run.over) return;
    // A run that removal cuts short is owed again, or the element would come back half drawn.
    void run.finished.then((ended) => (this.#due ||= !ended && !this.#host.isConnected));
  }

  sourceChanged(): void {
    this.#due = !this.#playback.running;
    this.check();
  }

  /** A script has started a run or set the progress itself. */
  yield(): void {
    this.#due = false;
  }

  /** Starts the run if its time has come, and shows its first frame until then. */
  check(): void {
    const playback = this.#playback;
    if (!this.#due || !this.#host.autoplay || this.#host.timeline || this.#host.trigger || playback.running) return;
    if (this.#host.step !== undefined) return;
    if (!this.#canStart()) return playback.setPercentage(this.#host.direction === 'reverse' ? 1 : 0);
    this.#due = false;
    this.#run = playback.start(playback.spec);
  }
}
