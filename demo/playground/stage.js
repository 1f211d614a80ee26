/** The `<path-view>` and the `<path-text>`, of which one is on show at a time. */
export class Stage {
  #elements;

  constructor(view, writer) {
    this.#elements = [view, writer];
  }

  get view() {
    return this.#elements.find(({ hidden }) => !hidden);
  }

  show(view) {
    if (view !== this.view) this.view.reset();
    for (const element of this.#elements) element.hidden = element !== view;
  }

  /** Listens to whichever is on show. */
  addEventListener(type, listener) {
    for (const element of this.#elements) element.addEventListener(type, (event) => element.hidden || listener(event));
  }
}
