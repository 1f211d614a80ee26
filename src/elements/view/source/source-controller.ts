import type { ReactiveController } from '@lit/reactive-element';
import { Deferred } from '../../../base/deferred.js';
import type { PathViewError } from '../../../base/error.js';
import type { Size } from '../../../base/geometry/box.js';
import { nextTask } from '../../../base/pacing.js';
import type { Artwork } from '../../../drawing/artwork.js';
import { formatColor } from '../../../drawing/color.js';
import type { Drawing } from '../../../drawing/drawing.js';
import { parseViewBox } from '../../../drawing/fit.js';
import type { Picture } from '../../../drawing/picture.js';
import { isAboutThePage } from '../../../drawing/warnings.js';
import type { LoadSettings } from '../../../read/load/outside-files.js';
import type { SvgFile } from '../../../read/load/parse.js';
import {
  failureOf,
  nameOf,
  openSource,
  type OpenSource,
  type PictureOptions,
  type Source,
} from '../../../read/load/source.js';
import { answersAt } from '../../../read/svg/media.js';
import { tracePicture, type TraceOptions } from '../../../route/trace.js';
import { warnOnce } from '../../host/console.js';
import { emit, reportFailure } from '../../host/events.js';
import { resolveFit } from '../../host/formats.js';
import { PageWatcher } from '../../host/page-watcher.js';
import { VisibilityController } from '../../host/visibility-controller.js';
import { baseOf } from '../../host/window.js';
import type { FileSettings, PathViewSettings } from '../settings.js';
import { SourceChoice, type SourceValues } from './source-choice.js';
import type { ThemeController } from './theme-controller.js';

export interface SourceListener {
  /** Another source has been chosen, or none. */
  changed(): void;
  /** The size of the content box, if there is one. */
  size(): Size | undefined;
  /** Gets a picture ready to be shown, before anyone hears of it. Gives its artwork, if that has been loaded. */
  prepare(picture: Picture): Promise<Artwork | undefined>;
  /** The same, once it has been traced. */
  prepareLayers(picture: Picture): Promise<void>;
  /** There is a new picture, or an error. `first` is false when the source has only been captured again. */
  settled(first: boolean): void;
}

const LAZY_MARGIN = '300px';
const RESTYLE_MS = 30;

/** The work on one choice of source. An older one sees that it has been replaced, and stops. */
interface Load {
  readonly source: Source;
  readonly request: AbortController;
  /** It is `resting` before it begins, while a lazy element is far away, and while its picture is up to date. */
  phase: 'resting' | 'working' | 'failed';
  /** What the source was opened with, once that has begun. */
  settings?: LoadSettings;
  /** Whether the page may have changed the look of an `<svg>` child. */
  restyled?: boolean;
  opened?: OpenSource;
  /** The key of the options that the latest picture was begun with. */
  capturedWith?: string;
}

/** Loads the chosen source, and captures it again whenever a setting or the theme would change its picture. */
export class SourceController implements ReactiveController {
  picture: Picture | null = null;
  readonly choice: SourceChoice;
  readonly #host: PathViewSettings & FileSettings;
  readonly #theme: ThemeController;
  readonly #listener: SourceListener;
  readonly #nearby: VisibilityController;
  readonly #page: PageWatcher;
  #restyling?: number;
  #ready = new Deferred<Drawing>();
  #load: Load | null = null;

  constructor(host: PathViewSettings, theme: ThemeController, listener: SourceListener) {
    this.#host = host;
    this.#theme = theme;
    this.#listener = listener;
    this.choice = new SourceChoice(host, () => this.#restart());
    this.#nearby = new VisibilityController(
      host,
      LAZY_MARGIN,
      () => this.#refresh(),
      () => this.#host.loading === 'lazy',
    );
    this.#page = new PageWatcher(host, () => this.#restyleSoon());
    host.addController(this);
  }

  get status(): 'empty' | 'loading' | 'loaded' | 'failed' {
    if (!this.#load) return 'empty';
    if (this.#load.phase === 'failed') return 'failed';
    return this.picture ? 'loaded' : 'loading';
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

  hostConnected(): void {
    if (this.#load?.settings) this.restyle();
  }

  hostUpdated(): void {
    this.#refresh();
  }

  #restart(): void {
    const stale = this.#load;
    // Not at once: the new source may want the same file.
    if (stale) void nextTask().then(() => stale.request.abort());
    const source = this.choice.current;
    this.#load = source && { source, request: new AbortController(), phase: 'resting' };
    this.picture = null;
    if (this.#ready.settled) this.#ready = new Deferred();
    this.#theme.clear();
    this.#host.requestUpdate();
    this.#refresh();
    this.#listener.changed();
  }

  #refresh(): void {
    const load = this.#load;
    if (!load) return;
    if (this.#settingsChanged(load)) return this.#restart();
    if (load.phase !== 'resting' || this.#isUpToDate(load)) return;
    if (this.#ready.settled) this.#ready = new Deferred();
    load.phase = 'working';
    void this.#work(load);
  }

  /** A page may change an attribute on every frame, so changes are gathered. */
  #restyleSoon(): void {
    if (this.#restyling === undefined) this.#restyling = setTimeout(() => this.restyle(), RESTYLE_MS);
  }

  /** Has a source that is something of the page looked at again. Unlike a new source, that fires no `load`, and leaves a run alone. */
  restyle(): void {
    this.#restyling = undefined;
    if (!this.#load || !('take' in this.#load.source) || !this.#host.isConnected) return;
    this.#load.restyled = true;
    this.#refresh();
  }

  #settingsChanged({ source, settings, opened }: Load): boolean {
    if (!settings || 'paths' in source) return false;
    const { crossOrigin, resources, resolver } = this.#host;
    const cookiesChanged = (crossOrigin === 'use-credentials') !== (settings.crossOrigin === 'use-credentials');
    // A framework may hand over a new function on each render, which a file that needs none can ignore.
    const unneeded = settings.resolver && opened && !opened.file?.embedded;
    return (
      ('url' in source && cookiesChanged) ||
      resources !== settings.resources ||
      (resolver !== settings.resolver && !unneeded)
    );
  }

  #isUpToDate({ opened, capturedWith, restyled }: Load): boolean {
    return !!opened && !restyled && JSON.stringify(this.#options(opened)) === capturedWith;
  }

  async #work(load: Load): Promise<void> {
    const host = this.#host;
    const { source } = load;
    const stale = (): boolean => load !== this.#load;
    let picture: Picture;
    try {
      // Settings made along with the source must count. The parser makes them before it connects the element.
      await (host.isConnected ? host.updateComplete : nextTask());
      if (stale()) return;
      if (!load.opened) {
        if ('url' in source && host.loading === 'lazy' && !this.#nearby.visible) {
          load.phase = 'resting';
          return;
        }
        const { crossOrigin, resources, resolver } = host;
        load.settings = { crossOrigin, resources, resolver, base: baseOf(host) };
        load.opened = await openSource(source, load.settings, load.request.signal);
      }
      do {
        if (load.opened.reopen) this.#page.start();
        if (load.restyled) {
          load.restyled = false;
          load.opened = await load.opened.reopen!();
        }
        if (stale()) return;
        const options = this.#options(load.opened);
        load.capturedWith = JSON.stringify(options);
        picture = await load.opened.picture(options.picture);
        if (stale()) return;
        const artwork = await this.#listener.prepare(picture);
        if (!stale()) picture = await tracePicture(picture, options.tracing, artwork);
        if (!stale()) await this.#listener.prepareLayers(picture);
        if (stale()) return;
        // While a colour is in transition, the pictures on the way are worth showing.
        if (this.picture) this.#show(picture);
      } while (stale() || !this.#isUpToDate(load));
    } catch (cause) {
      if (!stale()) this.#fail(load, failureOf(nameOf(source), cause));
      return;
    }
    load.phase = 'resting';
    this.#ready.resolve(picture.drawing);
    if (this.picture) return;
    this.#show(picture);
    if (!stale()) emit(host, 'load');
  }

  #fail(load: Load, error: PathViewError): void {
    load.phase = 'failed';
    this.#ready.reject(error);
    this.#show(null);
    reportFailure(this.#host, error);
  }

  #show(picture: Picture | null): void {
    const first = !this.picture || !picture;
    this.picture = picture;
    for (const { message } of picture?.drawing.warnings.filter(isAboutThePage) ?? []) warnOnce(this.#host, message);
    this.#host.requestUpdate();
    this.#listener.settled(first);
  }

  #options({ file }: OpenSource): { picture: PictureOptions; tracing: TraceOptions } {
    const { trace } = this.#host;
    const rtl = trace !== 'geometry' && getComputedStyle(this.#host).direction === 'rtl';
    return { picture: this.#pictureOptions(file), tracing: { trace, rtl } };
  }

  #pictureOptions(file: SvgFile | null): PictureOptions {
    const { viewBox, preserveAspectRatio, dpi = 96, colors = {}, texts = {} } = this.#host;
    const resolved = Object.entries(colors).map(([key, value]) => {
      const color = this.#theme.color(`colors ${key}`, String(value));
      return [key, color ? formatColor(color) : null] as const;
    });
    const size = file?.sizeTests.length ? this.#listener.size() : undefined;
    return {
      answers: size && answersAt(size, file!.sizeTests),
      viewBox: parseViewBox(viewBox ?? null),
      fit: resolveFit(preserveAspectRatio),
      dpi,
      theme: this.#theme.themeFor(file),
      colors: Object.fromEntries(resolved),
      texts: { ...texts },
    };
  }
}
