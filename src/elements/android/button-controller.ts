import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';

/**
 * Makes the host itself a button, so that `aria-label`, `aria-labelledby` and `<label>` name it. It must be
 * form-associated, which keeps clicks and focus from it while it is disabled.
 */
export class ButtonController implements ReactiveController {
  readonly #host: ReactiveElement;

  constructor(host: ReactiveElement, onPress: () => void) {
    this.#host = host;
    let spaceIsDown = false;
    host.addEventListener('click', () => host.matches(':disabled') || onPress());
    host.addEventListener('keydown', (event) => {
      if (event.defaultPrevented || (event.key !== 'Enter' && event.key !== ' ')) return;
      event.preventDefault();
      spaceIsDown = event.key === ' ';
      if (!spaceIsDown && !event.repeat) host.click();
    });
    // As on a native button, the space bar acts when it is let go.
    host.addEventListener('keyup', ({ key }) => {
      if (key === ' ' && spaceIsDown) host.click();
      spaceIsDown = false;
    });
    host.addEventListener('blur', () => (spaceIsDown = false));
    host.addController(this);
  }

  hostConnected(): void {
    const host = this.#host;
    host.role ??= 'button';
    if (!host.hasAttribute('tabindex')) host.tabIndex = 0;
  }
}
