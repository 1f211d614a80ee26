import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import type { Path } from '../../../base/geometry/path.js';
import { snapshotOf } from '../../../read/load/inline-child.js';
import type { Source, SvgSource } from '../../../read/load/source.js';

export type PathSource = string | Path | readonly (string | Path)[];

export interface SourceValues {
  svg: string;
  source: SvgSource;
  path: PathSource;
}

/** Decides which source the element shows: the one set last, or else its `<svg>` child. */
export class SourceChoice implements ReactiveController {
  current: Source | null = null;
  readonly #host: ReactiveElement;
  readonly #onChange: () => void;
  readonly #observer = new MutationObserver((records) => this.#hear(records));
  #chosen: Partial<SourceValues> | null = null;
  #child: SVGSVGElement | null = null;

  constructor(host: ReactiveElement, onChange: () => void) {
    this.#host = host;
    this.#onChange = onChange;
    host.addController(this);
  }

  hostConnected(): void {
    this.#observer.observe(this.#host, { childList: true, subtree: true, attributes: true, characterData: true });
    const page = this.#host.ownerDocument;
    if (page.readyState === 'loading') page.addEventListener('DOMContentLoaded', this.lookForChild, { once: true });
    this.lookForChild();
  }

  hostDisconnected(): void {
    this.#observer.disconnect();
  }

  get<Name extends keyof SourceValues>(name: Name): SourceValues[Name] | undefined {
    return this.#chosen?.[name];
  }

  /** Setting the same text again changes nothing, unless `retry` asks for another go. */
  set<Name extends keyof SourceValues>(name: Name, value: SourceValues[Name] | null | undefined, retry: boolean): void {
    if (value === undefined || value === null || value === '') {
      if (this.get(name) === undefined) return;
      this.#chosen = null;
      return this.#useChild();
    }
    if (typeof value === 'string' && value === this.get(name) && !retry) return;
    this.#chosen = { [name]: value };
    this.#child = null;
    if (name === 'svg') this.#use({ url: `${value as string}` });
    else if (name === 'path') this.#use({ paths: [value as PathSource].flat().map(String) });
    else this.#use({ content: value as SvgSource });
  }

  /** Makes this the source for good, in place of any child. */
  fix(source: Source): void {
    this.#chosen = {};
    this.#use(source);
  }

  readonly lookForChild = (): void => {
    if (!this.#chosen && this.#findChild() !== this.#child) this.#useChild();
  };

  #hear(records: MutationRecord[]): void {
    if (records.some(({ target }) => this.#child?.contains(target))) this.#useChild();
    else this.lookForChild();
  }

  #findChild(): SVGSVGElement | null {
    const child = this.#host.querySelector<SVGSVGElement>(':scope>svg:not([slot])');
    // While the page is being parsed, a child is only known to be whole once something follows it.
    const growing =
      this.#host.ownerDocument.readyState === 'loading' &&
      this.#host.isConnected &&
      !child?.nextSibling &&
      !this.#host.nextSibling;
    return growing && child !== this.#child ? null : child;
  }

  #useChild(): void {
    this.#observer.takeRecords();
    const child = (this.#child = this.#findChild());
    this.#use(
      child && {
        name: 'the <svg> element',
        take: () => snapshotOf(child, this.#host.shadowRoot?.getElementById('child') ?? null),
      },
    );
  }

  #use(source: Source | null): void {
    this.current = source;
    this.#onChange();
  }
}
