import type { ReactiveController } from '@lit/reactive-element';
import { withAncestors } from '../../host/page-watcher.js';
import { PlaySettings } from '../settings.js';
import { PlaybackController } from './playback-controller.js';

export interface TriggerContext {
  loaded(): boolean;
  /** Whether enough of the element is in view, and whether any is. */
  inView(): boolean;
  onScreen(): boolean;
}

const CONTROLS = 'a[href],button,summary,[role=button],[role=link]';

/** Plays the element as it comes into view or is pointed at, and takes that back afterwards. */
export class TriggerController implements ReactiveController {
  readonly #host: PlaySettings;
  readonly #playback: PlaybackController;
  readonly #context: TriggerContext;
  #listening?: AbortController;
  #hovered = false;
  #focused = false;
  /** Whether it has been set off, and not taken back. */
  #on = false;

  constructor(host: PlaySettings, playback: PlaybackController, context: TriggerContext) {
    this.#host = host;
    this.#playback = playback;
    this.#context = context;
    host.addController(this);
  }

  hostUpdated(): void {
    const { trigger, isConnected } = this.#host;
    if (trigger !== 'hover' || !isConnected) this.hostDisconnected();
    else if (!this.#listening) this.#listen();
    this.#follow();
  }

  hostDisconnected(): void {
    this.#listening?.abort();
    this.#listening = undefined;
    this.#hovered = this.#focused = false;
  }

  #listen(): void {
    const { signal } = (this.#listening = new AbortController());
    const target = withAncestors(this.#host).find((element) => element.matches(CONTROLS)) ?? this.#host;
    const on = (type: string, note: (event: Event) => void): void =>
      target.addEventListener(
        type,
        (event) => {
          note(event);
          this.#follow();
        },
        { signal },
      );
    // A click leaves focus behind too, which must not hold the picture once the pointer has left.
    const noteFocus = (): unknown => (this.#focused = target.matches(':focus-visible'));
    on('pointerenter', () => (this.#hovered = true));
    // A finger leaves as it lifts. Its hover lasts as in CSS: until a tap elsewhere, unless it turns out to scroll.
    on('pointerleave', (event) => (this.#hovered &&= (event as PointerEvent).pointerType === 'touch'));
    on('pointercancel', () => (this.#hovered = false));
    on('mouseleave', () => (this.#hovered = false));
    on('focusin', noteFocus);
    on('focusout', () => (this.#focused = false));
    this.#hovered = target.matches(':hover');
    noteFocus();
  }

  #follow(): void {
    const { trigger, timeline, direction, trail, iterations } = this.#host;
    const [playback, context] = [this.#playback, this.#context];
    if (!trigger || timeline || !context.loaded()) return void (this.#on = false);
    const wanted =
      trigger === 'hover' ? this.#hovered || this.#focused : this.#on ? context.onScreen() : context.inView();
    if (wanted === this.#on) return;
    this.#on = wanted;
    const glides = trigger === 'hover' && trail === undefined;
    if (glides && (!wanted || iterations === 1)) playback.playTo(wanted ? 1 : 0);
    else if (wanted) playback.start(playback.spec);
    else playback.setPercentage(direction === 'reverse' && trail === undefined ? 1 : 0);
  }
}
