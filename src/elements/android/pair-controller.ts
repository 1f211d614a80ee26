import type { ReactiveController } from '@lit/reactive-element';
import { PathViewError } from '../../base/error.js';
import { nextTask } from '../../base/pacing.js';
import { warnOnce } from '../host/console.js';
import { emit } from '../host/events.js';
import { attributeName } from '../host/setting.js';
import { DrawableLoader, type ResourceHost } from './drawable-loader.js';
import { builtInLabel, builtInPair, type MorphName, type Pair } from './morphs.js';
import { NightWatch } from './night-watch.js';

interface Host extends ResourceHost {
  readonly morph: MorphName;
  readonly startDrawable?: string;
  readonly endDrawable?: string;
}

/** Gives a `<morph-button>` its two drawables: those that it names, or else a built-in pair. */
export class PairController implements ReactiveController {
  readonly #host: Host;
  readonly #onChange: () => void;
  readonly #start: DrawableLoader;
  readonly #end: DrawableLoader;
  #morph?: MorphName;

  constructor(host: Host, onChange: () => void) {
    this.#host = host;
    this.#onChange = onChange;
    const night = new NightWatch(host);
    this.#start = new DrawableLoader(host, night, onChange);
    this.#end = new DrawableLoader(host, night, onChange);
    host.addController(this);
  }

  get pair(): Pair {
    if (this.#isBuiltIn) return builtInPair(this.#host.morph);
    return { start: this.#start.drawable, end: this.#end.drawable };
  }

  /** The accessible name of a button that the page has not named. */
  get label(): string {
    return this.#isBuiltIn ? builtInLabel(this.#host.morph) : 'Toggle';
  }

  get ready(): Promise<void> {
    this.hostUpdate();
    const { startDrawable, endDrawable } = this.#host;
    const loads = [startDrawable ? [this.#start.ready] : [], endDrawable ? [this.#end.ready] : []];
    return Promise.allSettled(loads.flat()).then(() => {});
  }

  hostUpdate(): void {
    const { morph, startDrawable, endDrawable } = this.#host;
    const loading = [this.#start.use(startDrawable), this.#end.use(endDrawable)].includes(true);
    if (!loading && morph === this.#morph) return;
    this.#morph = morph;
    this.#onChange();
    // Later, so that listeners are in place and the other one has had its chance to be set.
    if (loading) void nextTask().then(() => this.#reportUnset());
  }

  get #isBuiltIn(): boolean {
    return !this.#host.startDrawable && !this.#host.endDrawable;
  }

  #reportUnset(): void {
    const unset = (['startDrawable', 'endDrawable'] as const).find((name) => !this.#host[name]);
    if (!unset || this.#isBuiltIn) return;
    const message = `${attributeName(unset)} is not set, so the other drawable serves for both states`;
    warnOnce(this.#host, message);
    emit(this.#host, 'error', new PathViewError('malformed', message));
  }
}
