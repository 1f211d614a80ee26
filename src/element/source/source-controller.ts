import type { ReactiveController } from '@lit/reactive-element';
import { Deferred } from '../../deferred.js';
import { formatColor } from '../../drawing/color.js';
import type { Drawing } from '../../drawing/drawing.js';
import { parseViewBox } from '../../drawing/fit.js';
import type { Picture } from '../../drawing/picture.js';
import { emit, reportFailure } from '../../host/events.js';
import { resolveFit } from '../../host/formats.js';
import { VisibilityController } from '../../host/visibility-controller.js';
import { failureOf, nameOf, openSource, type OpenSource, type Source } from '../../load/source.js';
import { nextTask } from '../../pacing.js';
import type { CaptureOptions } from '../../svg/capture.js';
import type { PathViewSettings } from '../settings.js';
import { SourceChoice, type SourceValues } from './source-choice.js';
import type { ThemeController } from './theme-controller.js';

export interface SourceListener {
  /** Another source has been chosen, or none. */
  changed(): void;
  /** Gets a picture ready to be shown, before anyone hears of it. */
  prepare(picture: Picture): Promise<void>;
  /** There is a new picture, or an error. `first` is false when the source has only been captured again. */
  settled(first: boolean): void;
}

const LAZY_MARGIN = '300px';

/** Loads the chosen source, and captures it again whenever a setting or the theme would change its picture. */
export class SourceController implements ReactiveController {
  status: 'empty' | 'loading' | 'loaded' | 'failed' = 'empty';
  picture: Picture | null = null;
  readonly choice: SourceChoice;
  readonly #host: PathViewSettings;
  readonly #theme: ThemeController;
  readonly #listener: SourceListener;
  readonly #nearby: VisibilityController;
  #ready = new Deferred<Drawing>();
  /** Stands for the current load; an older one sees that it has been replaced, and stops. */
  #request = new AbortController();
  #opened?: OpenSource;
  /** What the load in hand was begun with: the `crossorigin` setting, and the options of `picture`. */
  #credentials?: boolean;
  #capturedWith = '';
  #busy = false;

  constructor(host: PathViewSettings, theme: ThemeController, listener: SourceListener) {
    this.#host = host;
    this.#theme = theme;
    this.#listener = listener;
    this.choice = new SourceChoice(host, () => this.#restart());
    this.#nearby = new VisibilityController(host, LAZY_MARGIN, () => this.#refresh());
    host.addController(this);
  }

  get ready(): Promise<Drawing> {
    this.choice.lookForChild();
    this.#refresh();
    return this.#ready.promise;
  }

  /** Setting a source that has failed once more tries it again. */
  choose<Name extends keyof SourceValues>(name: Name, value: SourceValues[Name] | null | undefined): void {
    this.choice.set(name, value, this.status === 'failed');
  }

  hostUpdated(): void {
    this.#refresh();
  }

  #restart(): void {
    const stale = this.#request;
    // Not at once: the new source may want the same file.
    void nextTask().then(() => stale.abort());
    this.#request = new AbortController();
    this.#opened = this.#credentials = undefined;
    this.#busy = false;
    this.picture = null;
    this.status = this.choice.current ? 'loading' : 'empty';
    if (this.#ready.settled) this.#ready = new Deferred();
    this.#theme.clear();
    this.#host.requestUpdate();
    this.#refresh();
    this.#listener.changed();
  }

  #refresh(): void {
    const source = this.choice.current;
    if (!source) return;
    if ('url' in source && this.#credentials === (this.#host.crossOrigin !== 'use-credentials')) return this.#restart();
    if (this.#busy || this.status === 'failed') return;
    if (this.#opened && JSON.stringify(this.#options(this.#opened)) === this.#capturedWith) return;
    if (this.#ready.settled) this.#ready = new Deferred();
    void this.#load(source, this.#request);
  }

  async #load(source: Source, request: AbortController): Promise<void> {
    const host = this.#host;
    const stale = (): boolean => request !== this.#request;
    this.#busy = true;
    let picture: Picture;
    try {
      // Settings made along with the source must count. The parser makes them before it connects the element.
      await (host.isConnected ? host.updateComplete : nextTask());
      if (stale()) return;
      if (!this.#opened) {
        if ('url' in source && host.loading === 'lazy' && !this.#nearby.visible) return void (this.#busy = false);
        this.#credentials = host.crossOrigin === 'use-credentials';
      }
      const opened = this.#opened ?? (await openSource(source, host.crossOrigin, request.signal));
      do {
        if (stale()) return;
        this.#opened = opened;
        const options = this.#options(opened);
        this.#capturedWith = JSON.stringify(options);
        picture = await opened.picture(options);
        if (!stale()) await this.#listener.prepare(picture);
        if (stale()) return;
        // While a colour is in transition, the pictures on the way are worth showing.
        if (this.picture) this.#show(picture);
      } while (JSON.stringify(this.#options(opened)) !== this.#capturedWith);
    } catch (cause) {
      if (stale()) return;
      const error = failureOf(nameOf(source), cause);
      this.#busy = false;
      this.#ready.reject(error);
      this.#show(null);
      return reportFailure(host, error);
    }
    this.#busy = false;
    this.#ready.resolve(picture.drawing);
    if (this.picture) return;
    this.#show(picture);
    if (!stale()) emit(host, 'load');
  }

  #show(picture: Picture | null): void {
    const first = !this.picture || !picture;
    this.picture = picture;
    this.status = picture ? 'loaded' : 'failed';
    this.#host.requestUpdate();
    this.#listener.settled(first);
  }

  #options({ file }: OpenSource): Omit<CaptureOptions, 'fragment'> {
    const { viewBox, preserveAspectRatio, dpi, colors = {}, texts = {} } = this.#host;
    const resolved = Object.entries(colors).map(([key, value]) => {
      const color = this.#theme.color(`colors ${key}`, String(value));
      return [key, color ? formatColor(color) : null] as const;
    });
    return {
      viewBox: parseViewBox(viewBox ?? null),
      fit: resolveFit(preserveAspectRatio),
      dpi,
      theme: this.#theme.themeFor(file),
      colors: Object.fromEntries(resolved),
      texts: { ...texts },
    };
  }
}
