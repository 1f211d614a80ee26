import { ReactiveElement } from '@lit/reactive-element';
import { offerFrames } from '../../time/clock.js';
import { upgrade } from './setting.js';
import { windowOf } from './window.js';

/** What all our elements are. */
export class HostElement extends ReactiveElement {
  /** @internal False until the end of the script that first puts it on a page. What is set until then is no change. */
  protected settledIn = false;
  /** An element that is on a page while it is constructed was there before its class was defined. */
  readonly #upgraded = this.isConnected;
  #leaveWindow?: () => void;

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    this.#leaveWindow = offerFrames(windowOf(this));
    if (this.hasUpdated) return;
    // Lit holds back properties that were set before the upgrade until then, when they would undo later calls.
    if (this.#upgraded) upgrade(this, () => this.performUpdate());
    queueMicrotask(() => (this.settledIn = true));
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#leaveWindow?.();
  }
}
