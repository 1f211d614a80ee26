import { Deferred } from '../base/deferred.js';
import { clamp } from '../base/geometry/numbers.js';
import { nextTask } from '../base/pacing.js';
import { setTicking } from './clock.js';
import { Playhead } from './playhead.js';
import { paced, requireFraction, spanOf, tamed, type Progress, type RunSpec } from './run-spec.js';

/** The controls of one run. Once the run is over they do nothing. */
export interface Playback {
  /** `true` once the run has ended; `false` if it was cancelled or its source failed. */
  readonly finished: Promise<boolean>;
  /** The speed, where 1 is normal and a negative rate goes back towards the beginning. */
  playbackRate: number;
  /** Whether `pause()` holds it. */
  readonly paused: boolean;
  /** The milliseconds of one iteration, fill included. Under `speed` it is known once the source has loaded. */
  readonly duration: number;
  pause(): void;
  resume(): void;
  /** Turns round and plays on. The run ends when it is back at its beginning. */
  reverse(): void;
  /** Jumps to a fraction of the current iteration, fill included. */
  seek(fraction: number): void;
  /** Jumps to the last frame, and ends. */
  finish(): void;
  /** Stops, and leaves the picture as it is. */
  cancel(): void;
}

export type RunEvent = 'start' | 'progress' | 'iteration' | 'end' | 'cancel';

/** What a run plays on. Any method that returns nothing may call listeners, which may do anything. */
export interface Stage {
  status(): 'waiting' | 'ready' | 'failed';
  /** How much of a whole fill follows the outline. */
  fillShare(): number;
  /** The milliseconds that the outlines take at a speed of 1. */
  work(): number;
  skipsMotion(): boolean;
  /** 0 while it can be seen. Otherwise the most milliseconds that may pass between two looks for events. */
  slack(): number;
  /** With `from`, the picture has travelled from that percentage; without, it has jumped. */
  show(progress: Progress, from?: number): void;
  paint(): void;
  emit(type: RunEvent): void;
}

const LEAST_NAP_MS = 16;

export class Run implements Playback {
  readonly #stage: Stage;
  #spec: RunSpec;
  #head: Playhead;
  readonly #outcome = new Deferred<boolean>();
  #rate = 1;
  #paused = false;
  #finishing = false;
  #waitsForOrder = false;
  /** A run is `fresh` in the task that asked for it, in which `start` must not fire. It has `begun` once that has. */
  #phase: 'fresh' | 'waiting' | 'begun' = 'fresh';
  #delayLeft: number;
  /** When the clock was last read, and the run's time since then that no frame has used yet. */
  #readAt = performance.now();
  #owed = 0;
  /** The percentage up to which listeners have heard of shapes. */
  #heard: number;
  /** Counts jumps, so that a frame can tell when a listener has overtaken it. */
  #jumps = 0;
  /** The timer that stands in for frames while an endless run is off screen. */
  #nap?: number;

  constructor(stage: Stage, spec: RunSpec) {
    this.#stage = stage;
    this.#spec = paced(tamed(spec), spec.speed ? stage.work() : 0);
    this.#head = new Playhead(this.#spec);
    this.#delayLeft = spec.delay;
    this.#heard = this.#head.progress.percentage;
    void nextTask().then(() => {
      if (this.#phase === 'fresh') this.#phase = 'waiting';
      if (this.#finishing || this.#stage.status() === 'failed') this.#tick();
    });
  }

  get finished(): Promise<boolean> {
    return this.#outcome.promise;
  }

  get over(): boolean {
    return this.#outcome.settled;
  }

  /** Whether the clock is moving the run. */
  get playing(): boolean {
    return !this.over && !this.#paused && this.#rate !== 0 && this.#stage.status() === 'ready';
  }

  get paused(): boolean {
    return this.#paused && !this.over;
  }

  get duration(): number {
    return spanOf(this.#spec, this.#stage.fillShare());
  }

  get playbackRate(): number {
    return this.#rate;
  }

  set playbackRate(rate: number) {
    if (!Number.isFinite(rate)) throw new RangeError(`playbackRate must be a finite number, not ${String(rate)}`);
    this.#adjust(() => (this.#rate = rate));
  }

  pause(): void {
    this.#adjust(() => (this.#paused = true));
  }

  resume(): void {
    this.#adjust(() => (this.#paused = false));
  }

  reverse(): void {
    this.playbackRate = -this.#rate;
    this.resume();
  }

  seek(fraction: number): void {
    requireFraction('The fraction to seek', fraction);
    if (this.over) return;
    this.#adjust(() => (this.#owed = this.#delayLeft = 0));
    this.#jump(() => this.#head.seek(fraction));
  }

  finish(): void {
    if (this.over) return;
    this.#finishing = true;
    if (this.#phase !== 'fresh') this.#tick();
    else this.#jump(() => this.#head.finish(this.#rate >= 0));
  }

  cancel(): void {
    if (this.#settle(false)) this.#stage.emit('cancel');
  }

  /** Shows the first frame, and sets the clock going. */
  play(): void {
    this.resume();
    if (!this.over) this.#jump(() => {});
  }

  /** Drives the run from outside, in place of the clock, onwards from the percentage now shown. */
  scrub(fraction: number, from: number): void {
    this.pause();
    this.#heard = from;
    if (!this.#begin()) return;
    this.seek(fraction);
    if (!this.over) this.#closeFrame(fraction >= 1);
  }

  /** Has a single run forwards go on from another percentage, in the time that the rest of the way takes. */
  continueFrom(percentage: number, wholeDuration: number): void {
    if (
      this.over ||
      !this.#begun ||
      this.#spec.iterations !== 1 ||
      this.#spec.direction === 'reverse' ||
      this.#spec.trail !== undefined
    )
      return;
    // It is under way, so it does not gather speed again.
    const easing = (time: number): number => time;
    this.#spec = {
      ...this.#spec,
      easing,
      speed: undefined,
      duration: wholeDuration * (1 - percentage),
      range: { from: percentage, to: 1 },
      startAt: 0,
    };
    this.#head = new Playhead(this.#spec);
    this.#heard = percentage;
    this.#jump(() => {});
  }

  /** Catches up with the clock if it has been off screen, and goes on by frames or by a timer. */
  wake(): void {
    if (this.#nap !== undefined) this.#tick();
    this.#adjust();
  }

  /** A run that has begun is cancelled by a new source. Any other waits for it, and then counts its delay. */
  sourceChanged(): void {
    if (this.#begun) this.cancel();
    this.#adjust(() => (this.#owed = 0));
    if (this.#delayLeft > 0) this.#delayLeft = this.#spec.delay;
  }

  /** A run that has waited for its picture to be put in order goes on. */
  sourceRested(): void {
    if (this.#waitsForOrder) this.sourceSettled();
  }

  sourceSettled(): void {
    this.#waitsForOrder = false;
    if (!this.over) this.#spec = this.#head.spec = paced(this.#spec, this.#stage.work());
    this.#adjust(() => (this.#owed = 0));
    if (this.#stage.status() === 'failed') this.#settle(false);
    else if (this.over) return;
    else if (this.#finishing) void nextTask().then(this.#tick);
    else this.#jump(() => {});
  }

  get #begun(): boolean {
    return this.#phase === 'begun';
  }

  /** Reads the clock, makes a change that affects how time passes, and ticks only if there is a reason to. */
  #adjust(change?: () => void): void {
    const now = performance.now();
    if (!this.#paused) this.#owed += (now - this.#readAt) * (this.#begun ? this.#rate : Math.abs(this.#rate));
    this.#readAt = now;
    change?.();
    this.#keepTime();
  }

  #keepTime(): void {
    this.#waitsForOrder ||= this.#stage.status() === 'waiting';
    clearTimeout(this.#nap);
    const slack = this.playing && this.#spec.iterations === Infinity ? this.#stage.slack() : 0;
    setTicking(this.#tick, this.playing && !slack);
    if (!slack) return void (this.#nap = undefined);
    const due = (this.#begun ? this.#head.timeToNextPhase(this.#rate > 0) : this.#delayLeft) - Math.abs(this.#owed);
    this.#nap = setTimeout(() => this.wake(), clamp(due / Math.abs(this.#rate) + 1, LEAST_NAP_MS, slack));
  }

  readonly #tick = (): void => {
    const status = this.#stage.status();
    if (status === 'failed') this.#settle(false);
    if (this.over || status !== 'ready') return this.#keepTime();
    if (this.#phase === 'fresh') this.#phase = 'waiting';
    this.#adjust();
    const skipping = this.#finishing || this.#stage.skipsMotion();
    if (!this.#begun) {
      const waited = Math.min(this.#owed, this.#delayLeft);
      this.#delayLeft -= waited;
      this.#owed = (this.#owed - waited) * Math.sign(this.#rate);
      if (this.#delayLeft > 1e-6 && !skipping) return;
      if (!this.#begin() || (this.#paused && !skipping)) return;
    }
    if (!skipping) this.#advance();
    else if (this.#jump(() => this.#head.finish(this.#rate >= 0))) this.#closeFrame(true);
  };

  /** Tells whether the run is still on. */
  #begin(): boolean {
    if (this.#begun || this.over) return !this.over;
    this.#phase = 'begun';
    this.#notify(this.#spec.onStart, 'start');
    return !this.over;
  }

  #advance(): void {
    const jumps = this.#jumps;
    const forwards = (this.#owed || this.#rate) >= 0;
    this.#head.resize(this.duration);
    const steps = this.#head.move(Math.abs(this.#owed), forwards);
    this.#owed = 0;
    for (;;) {
      const step = steps.next();
      if (step.done) {
        this.#stage.paint();
        // Time that was owed from before a turn must not end the run at the end that it is leaving.
        const headsForwards = this.#rate >= 0;
        return this.#closeFrame(step.value && forwards === headsForwards);
      }
      this.#show(step.value === 'moved');
      if (step.value === 'wrapped' && !this.over) this.#stage.emit('iteration');
      if (this.over || jumps !== this.#jumps) return;
      if (this.#paused) return this.#stage.paint();
    }
  }

  /** Moves the playhead at once. Tells whether the run is still there when the listeners are done. */
  #jump(move: () => void): boolean {
    const jumps = ++this.#jumps;
    this.#head.resize(this.duration);
    move();
    if (this.#begun) this.#show(true);
    else this.#stage.show(this.#head.progress);
    this.#stage.paint();
    return !this.over && (jumps === this.#jumps || this.#finishing);
  }

  #show(travelled: boolean): void {
    const { progress } = this.#head;
    const from = this.#heard;
    this.#heard = progress.percentage;
    if (!this.over) this.#stage.show(progress, travelled ? from : undefined);
  }

  #closeFrame(last: boolean): void {
    // Settled first, so that a listener who starts another run on this frame does not cancel a complete one.
    if (last) this.#settle(true);
    this.#stage.emit('progress');
    if (last) this.#notify(this.#spec.onEnd, 'end');
  }

  #settle(ended: boolean): boolean {
    if (this.over) return false;
    this.#outcome.resolve(ended);
    this.#adjust();
    return true;
  }

  #notify(listener: (() => void) | undefined, type: RunEvent): void {
    this.#stage.emit(type);
    try {
      listener?.();
    } catch (error) {
      reportError(error);
    }
  }
}
