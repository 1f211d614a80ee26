/** An attribute that is `undefined` is left out. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** SVG that is being written. Whatever goes into it stays text. */
export interface SvgTree {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly children: readonly SvgTree[];
  readonly text?: string;
}

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** Leaves out what XML cannot hold: control characters, and half a surrogate pair. */
export function fitForXml(text: string): string {
  return text.replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '');
}

export function svgTree(tag: string, attributes: Attributes = {}, children: readonly SvgTree[] = []): SvgTree {
  return { tag, attributes, children };
}

export function formatTree({ tag, attributes, children, text = '' }: SvgTree): string {
  const stated = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? '' : ` ${name}="${escapeXml(`${value}`)}"`,
  );
  const content = children.length ? `\n${children.map(formatTree).join('\n')}\n` : escapeXml(fitForXml(text));
  return `<${tag}${stated.join('')}${content ? `>${content}</${tag}>` : '/>'}`;
}

/** The gradients, clips and masks of a tree, each under an id of its own. */
export class Definitions {
  readonly #trees: SvgTree[] = [];
  readonly #taken: ReadonlySet<string | undefined>;
  readonly #series: string;

  /** `taken` are ids that stand elsewhere in the tree. `series` tells apart several sets of definitions in one. */
  constructor(taken: ReadonlySet<string | undefined> = new Set(), series = '') {
    this.#series = series;
    this.#taken = taken;
  }

  /** The `<defs>` element, if it is needed. */
  get trees(): SvgTree[] {
    return this.#trees.length ? [svgTree('defs', {}, this.#trees)] : [];
  }

  /** Gives the `url()` by which to refer to the definition. */
  add(tree: SvgTree): string {
    return `url(${this.name(tree)})`;
  }

  /** The same, but gives the `#id`. */
  name(tree: SvgTree): string {
    let id = `${tree.tag}${this.#series}${this.#trees.length}`;
    while (this.#taken.has(id)) id += '_';
    this.#trees.push({ ...tree, attributes: { id, ...tree.attributes } });
    return `#${id}`;
  }
}
