import type { Context } from '../../base/canvas.js';
import type { Size } from '../../base/geometry/box.js';
import { firstIndex } from '../../base/geometry/numbers.js';
import { Changeover, TRANSITION_MS } from './changeover.js';
import type { Film } from './film.js';
import { footageOf, type Footage } from './footage.js';
import type { Transition } from './options.js';
import { paceRuns, type Pace } from './pace.js';
import type { Take } from './take.js';

/** How long a finished scene stays before it leaves. */
const STAY_MS = 1000;

/** A scene draws from `start` to `end`, stays until it `leaves`, and has given way to the `next` by that time. */
interface Slot {
  readonly take: Take;
  readonly footage: Footage;
  readonly start: number;
  readonly end: number;
  readonly leaves: number;
  readonly next: number;
}

/** One take or several, in turn. Only what is in play holds canvases. */
export class Montage {
  readonly #takes: readonly Take[];
  readonly #size: Size;
  readonly #transition: Transition;
  #playing?: Take;
  #changeover?: { readonly from: Slot; readonly painter: Changeover };

  /** Of several takes, none may be endless. */
  constructor(takes: readonly Take[], size: Size, transition: Transition) {
    this.#takes = takes;
    this.#size = size;
    this.#transition = transition;
  }

  get film(): Film {
    const subjects = this.#takes.map(({ subject }) => subject);
    const own = this.#filmAt({ runs: subjects.map(({ run }) => run), waiting: 1 });
    const between = (subjects.length - 1) * (STAY_MS + TRANSITION_MS[this.#transition]);
    const pacedTo: Film['pacedTo'] = (length, hold) => {
      const pace = paceRuns(subjects, between + (own.endless ? 0 : hold), length);
      if (pace.waiting < 1 && subjects.length > 1)
        console.warn(`toVideo: the sound is short for ${subjects.length} scenes, so they are drawn in a rush`);
      return { film: this.#filmAt(pace), hold: hold * pace.waiting };
    };
    return { ...own, pacedTo };
  }

  release(): void {
    this.#playing?.release();
    this.#changeover?.painter.release();
    this.#playing = this.#changeover = undefined;
  }

  #filmAt({ runs, waiting }: Pace): Film {
    let next = 0;
    const slots = runs.map((run, i): Slot => {
      const [start, footage] = [next, footageOf(run)];
      const end = start + footage.length;
      const leaves = end + STAY_MS * waiting;
      next = leaves + TRANSITION_MS[this.#transition] * waiting;
      return { take: this.#takes[i], footage, start, end, leaves, next };
    });
    const indexAt = (time: number): number => firstIndex(slots.length - 1, (i) => time < slots[i].next);
    const { end: length, footage } = slots[slots.length - 1];
    return {
      size: this.#size,
      length,
      endless: footage.endless,
      finished: footage.finished,
      starts: slots.slice(1).map(({ start }) => start),
      settle: (time) => {
        const { end, leaves } = slots[indexAt(time)];
        return time > end && time <= leaves ? end : time;
      },
      paintAt: (time, target) => {
        const i = indexAt(time);
        const [slot, following] = [slots[i], slots.at(i + 1)];
        if (following && time > slot.leaves) return this.#change(slot, following, time, target);
        return this.#play(slot, time, target);
      },
    };
  }

  #play({ take, footage, start, end }: Slot, time: number, target: Context): Promise<void> {
    if (take !== this.#playing) this.release();
    this.#playing = take;
    // Its end is not left to a subtraction, which may fall just short.
    return take.shoot(footage.progressAt(time < end ? time - start : Infinity), target);
  }

  async #change(from: Slot, to: Slot, time: number, target: Context): Promise<void> {
    if (this.#changeover?.from !== from) {
      const painter = new Changeover(this.#transition, this.#size);
      try {
        await this.#play(from, from.end, painter.before);
        await this.#play(to, to.start, painter.after);
      } finally {
        this.release();
        this.#changeover = { from, painter };
      }
    }
    this.#changeover.painter.paint((time - from.leaves) / (from.next - from.leaves), target);
  }
}
