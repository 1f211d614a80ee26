import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import { sameSize, type Size } from '../../base/geometry/box.js';
import { sameData } from '../../base/memo.js';
import { PageWatcher, withAncestors } from './page-watcher.js';
import { StyleController } from './style-controller.js';
import { BOX_RULES } from './styles.js';

export interface NaturalSize extends Size {
  /** Otherwise only the ratio counts, and the element takes the width on offer. */
  readonly sized: boolean;
}

/**
 * Gives an element the box that an image would have. CSS treats an image apart in many layouts, and has no way to
 * ask for that, so the rules are chosen by where the element stands. The page's own rules win over all of them.
 */
export class BoxController implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #styles: StyleController<'box' | 'size' | 'own'>;
  readonly #page: PageWatcher;
  #natural: NaturalSize | null = null;
  #stated: Partial<Size> = {};

  constructor(host: ReactiveElement, ownRules = '') {
    this.#host = host;
    this.#styles = new StyleController(host, { box: BOX_RULES, size: '', own: ownRules });
    this.#page = new PageWatcher(host, () => this.refresh());
    host.addController(this);
  }

  hostConnected(): void {
    this.refresh();
  }

  setOwnRules(rules: string): void {
    this.#styles.set('own', rules);
  }

  setNaturalSize(natural: NaturalSize | null): void {
    const known = this.#natural;
    if (natural && known ? sameSize(natural, known, 0) && natural.sized === known.sized : natural === known) return;
    this.#natural = natural;
    this.refresh();
  }

  /** As the `width` and `height` attributes of an image. */
  setStatedSize(stated: Partial<Size>): void {
    if (sameData(stated, this.#stated)) return;
    this.#stated = stated;
    this.refresh();
  }

  refresh(): void {
    const { width, height } = this.#stated;
    const natural = this.#natural ?? (width && height ? { width, height, sized: true } : null);
    const stated = Object.entries(this.#stated).map(([side, length]) =>
      length === undefined ? '' : `:host{${side}:${length}px}`,
    );
    if (natural) this.#page.start();
    this.#styles.set(
      'size',
      (natural ? sizeRules(this.#host, natural) + layoutRules(this.#host) : '') + stated.join(''),
    );
  }
}

function sizeRules(host: Element, { width, height, sized }: NaturalSize): string {
  const { display, writingMode, paddingBlock, borderBlockWidth } = getComputedStyle(host);
  const vertical = /^(vertical|sideways)/.test(writingMode);
  const padded = !vertical && display !== 'inline' && /[1-9]/.test(paddingBlock + borderBlockWidth);
  const length = sized ? `${vertical ? height : width}px` : `100${vertical ? 'vh' : 'vw'}`;
  const line = sized && !isCompressible(host) ? length : `minmax(0,${length})`;
  return [
    `:host{aspect-ratio:auto ${width}/${height}}`,
    `#frame{display:grid;grid-template-columns:${line}}`,
    '#frame>slot:not([hidden]){display:block;position:absolute;inset:0}',
    // In WebKit, 100% of a height that comes from a ratio includes the padding and border.
    padded ? '@supports(width:intrinsic){#frame{height:-webkit-fill-available}}' : '',
    vertical ? ':host{width:auto;height:fit-content;height:intrinsic}#frame{width:100%}' : '',
    // An inline box has no size of its own, so the frame takes that which was meant for it.
    display === 'inline' ? `#frame{display:inline-grid;${SIZES.map((name) => `${name}:inherit`).join(';')}}` : '',
  ].join('');
}

/** An image whose width or maximum is a percentage asks for no room of a parent that is sized by its content. */
function isCompressible(host: Element): boolean {
  // Firefox tells only the width that was used.
  const width = 'computedStyleMap' in Element.prototype ? host.computedStyleMap().get('width') : undefined;
  const inline = (host as HTMLElement).style.width;
  return `${width?.toString() ?? inline}${getComputedStyle(host).maxWidth}`.includes('%');
}

const SIZES = ['width', 'height', 'min-width', 'min-height', 'max-width', 'max-height', 'aspect-ratio'];

/** Firefox takes the minimum from the frame, without the element's ratio. */
const SHRINKS = /* CSS */ `
  :host { min-width: auto; flex-shrink: 1; }
  @supports (-moz-appearance: none) { #frame { aspect-ratio: inherit; min-width: 100%; max-width: 100%; min-height: 0; } }
`;

function layoutRules(host: Element): string {
  const { position, alignSelf } = getComputedStyle(host);
  // An image is not stretched between its insets, nor over a grid's row.
  const unstretched = ':host{height:fit-content}';
  if (position === 'absolute' || position === 'fixed') return `${unstretched}:host{width:fit-content}`;
  const parent = withAncestors(host).find((box) => box !== host && getComputedStyle(box).display !== 'contents');
  if (!parent) return '';
  const { display, flexDirection, alignItems } = getComputedStyle(parent);
  const alignment = alignSelf === 'auto' ? alignItems : alignSelf;
  if (display.endsWith('grid')) return alignment === 'normal' ? unstretched : '';
  if (!display.endsWith('flex')) return '';
  if (flexDirection.startsWith('column')) return /normal|stretch/.test(alignment) ? ':host{width:auto}' : '';
  return hasTextBeside(host, parent) ? '' : SHRINKS;
}

/** Text would crush a picture to its natural width, and one that has none to nothing. */
function hasTextBeside(host: Element, parent: Element): boolean {
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (node !== host && node.nodeType !== Node.COMMENT_NODE && node.textContent?.trim()) return true;
  }
  return false;
}
