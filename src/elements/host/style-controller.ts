import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';

const MAX_SHARED_SHEETS = 256;

/** A sheet serves only the document that it was made for. */
const sheets = new WeakMap<Document, Map<string, CSSStyleSheet>>();

/** Keeps an element's own rules in its shadow root, in whichever document that is. Elements share the sheets. */
export class StyleController<Name extends string> implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #rules: Record<Name, string>;
  #adopted: CSSStyleSheet[] = [];

  /** Later `rules` win over earlier ones. */
  constructor(host: ReactiveElement, rules: Record<Name, string>) {
    this.#host = host;
    this.#rules = rules;
    host.addController(this);
  }

  set(name: Name, rules: string): void {
    if (rules === this.#rules[name]) return;
    this.#rules[name] = rules;
    if (this.#host.isConnected) this.hostConnected();
  }

  hostConnected(): void {
    const { shadowRoot: root, ownerDocument: page } = this.#host;
    if (!root || !page.defaultView) return;
    const others = root.adoptedStyleSheets.filter((sheet) => !this.#adopted.includes(sheet));
    this.#adopted = Object.values<string>(this.#rules).flatMap((rules) => (rules ? sheetFor(page, rules) : []));
    root.adoptedStyleSheets = [...this.#adopted, ...others];
  }
}

function sheetFor(page: Document, rules: string): CSSStyleSheet {
  const known = sheets.get(page) ?? new Map<string, CSSStyleSheet>();
  let sheet = known.get(rules);
  if (!sheet) {
    if (known.size >= MAX_SHARED_SHEETS) known.clear();
    sheet = new page.defaultView!.CSSStyleSheet();
    sheet.replaceSync(rules);
    sheets.set(page, known.set(rules, sheet));
  }
  return sheet;
}
