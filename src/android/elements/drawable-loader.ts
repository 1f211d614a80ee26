import { Deferred } from '../../deferred.js';
import type { PathViewError } from '../../error.js';
import { reportFailure } from '../../host/events.js';
import type { Drawable } from '../animation/drawable.js';
import { loadDrawable } from '../load.js';

/** Keeps one drawable of an element loaded. The source that was set last wins. */
export class DrawableLoader {
  drawable: Drawable | null = null;
  #outcome = new Deferred<void>();
  #wanted = '';
  /** Counts loads, so that an old one can tell that it has been replaced. */
  #loads = 0;
  readonly #host: Element;
  readonly #onSettled: () => void;

  /** The host fires `error` for a source that fails, after `onSettled` has heard of it. */
  constructor(host: Element, onSettled: () => void) {
    this.#host = host;
    this.#onSettled = onSettled;
  }

  /** Follows a newer source if one replaces this. */
  get ready(): Promise<void> {
    return this.#outcome.promise;
  }

  /** `values` lists files, with spaces between. Tells whether this is another source than before. */
  use(source = '', values = ''): boolean {
    const wanted = source && `${values}\0${source}`;
    if (wanted === this.#wanted) return false;
    const load = ++this.#loads;
    this.#wanted = wanted;
    this.drawable = null;
    if (this.#outcome.settled) this.#outcome = new Deferred();
    if (!source) return true;
    loadDrawable(source, { values: values.match(/\S+/g) ?? [] }).then(
      (drawable) => load === this.#loads && this.#succeed(drawable),
      (error: PathViewError) => load === this.#loads && this.#fail(error),
    );
    return true;
  }

  #succeed(drawable: Drawable): void {
    this.drawable = drawable;
    this.#outcome.resolve();
    this.#onSettled();
  }

  #fail(error: PathViewError): void {
    this.#outcome.reject(error);
    this.#onSettled();
    reportFailure(this.#host, error);
  }
}
