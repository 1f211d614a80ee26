import type { ArtworkMode } from '../../../paint/look.js';
import { BLANK, type Progress } from '../../../time/run-spec.js';
import { crossings, type Schedule } from '../../../time/schedule.js';
import { stepAt, type Step } from '../../../time/steps.js';
import { emit } from '../../host/events.js';

const STATES = ['idle', 'tracing', 'filling', 'finished'] as const;
export type PathViewState = (typeof STATES)[number];

export interface ProgressContext {
  artworkMode(): ArtworkMode;
  schedule(): Schedule;
  steps(): readonly Step[];
  /** The picture needs painting. */
  changed(): void;
}

/** Holds how far the picture has come, and tells listeners of the states and shapes that it passes. */
export class ProgressController {
  progress = BLANK;
  fillPercentage = 1;
  state: PathViewState = 'idle';
  readonly #host: Element;
  readonly #states: CustomStateSet;
  readonly #context: ProgressContext;
  /** Counts moves, so that one can tell when a listener has overtaken it. */
  #moves = 0;

  constructor(host: Element, internals: ElementInternals, context: ProgressContext) {
    this.#host = host;
    this.#context = context;
    this.#states = internals.states;
    this.#states.add(this.state);
  }

  /** How much of a whole fill there is to bring in after the outlines. */
  get fillShare(): number {
    return this.#context.artworkMode() === 'after' ? this.fillPercentage : 0;
  }

  /** With `from`, the picture has travelled from that percentage; without, it has jumped. */
  show(progress: Progress, from?: number): void {
    const move = ++this.#moves;
    const before = this.progress.percentage;
    this.progress = progress;
    this.#context.changed();
    const travelled = from !== undefined;
    if (travelled && from !== progress.percentage) {
      for (const { type, shape } of crossings(this.#context.schedule(), from, progress.percentage)) {
        if (move === this.#moves) emit(this.#host, type, shape);
      }
    }
    if (before !== progress.percentage) this.#tellOfSteps(before, travelled, move);
    if (move === this.#moves) this.updateState(travelled);
  }

  #tellOfSteps(before: number, travelled: boolean, move: number): void {
    const steps = this.#context.steps();
    const [from, to] = [stepAt(steps, before), stepAt(steps, this.progress.percentage)];
    for (let i = from; i !== to && move === this.#moves;) {
      i = travelled ? i + Math.sign(to - i) : to;
      if (steps[i]) emit(this.#host, 'stepchange', steps[i]);
    }
  }

  /** Stops telling of the move in hand, whose run is over. */
  interrupt(): void {
    this.#moves++;
    this.updateState();
  }

  /** With `travelled`, the states on the way are passed through, however long the frame was. */
  updateState(travelled = false): void {
    for (let target; (target = this.#stateNow()) !== this.state;) {
      const [here, there] = [STATES.indexOf(this.state), STATES.indexOf(target)];
      const step = STATES[here + Math.sign(there - here)];
      const move = this.#moves;
      this.#states.delete(this.state);
      this.state =
        travelled && (step !== 'filling' || (this.fillShare && this.progress.tail === undefined)) ? step : target;
      this.#states.add(this.state);
      emit(this.#host, 'statechange');
      if (move !== this.#moves) return;
    }
  }

  #stateNow(): PathViewState {
    const { percentage, fill, tail, lap } = this.progress;
    if (tail !== undefined) return lap || (percentage && tail < 1) ? 'tracing' : percentage ? 'finished' : 'idle';
    if (percentage < 1) return percentage ? 'tracing' : 'idle';
    return this.#context.artworkMode() === 'after' && Math.min(fill, this.fillPercentage) < 1 ? 'filling' : 'finished';
  }
}
