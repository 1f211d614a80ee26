import { enforce } from '../../drawing/limits.js';
import { excerpt } from '../../drawing/warnings.js';
import { PathViewError } from '../../error.js';
import { countSegments } from '../../geometry/path-grammar.js';
import { childElements } from '../../svg/elements.js';
import type { ResourceFolder } from './folder.js';
import { frameworkResource } from './framework.js';
import { faultIn, type Tag } from './tag.js';
import { attributesOf } from './xml.js';

const REFERENCE = /^@\*?(?:([\w.]+):)?([a-z]+)\/([\w.$]+)$/;

/** How an element was reached. */
interface Trail {
  readonly file?: string;
  readonly depth: number;
  /** The references that were followed on the way. */
  readonly references: readonly string[];
}

/** Turns the XML of one drawable into tags, and holds what that expands to within the limits. */
export class Resolver {
  readonly #folder?: ResourceFolder;
  readonly #used = { elements: 0, bytes: 0, segments: 0 };

  constructor(folder?: ResourceFolder) {
    this.#folder = folder;
  }

  async resolve(element: Element, trail: Trail = { depth: 1, references: [] }): Promise<Tag> {
    enforce('depth', trail.depth);
    this.#spend('elements', 1);
    const inner = { ...trail, depth: trail.depth + 1 };
    const stated = attributesOf(element);
    const attributes = new Map<string, string | Tag>(stated);
    const spelling = element.localName;
    const tag = { name: spelling.toLowerCase(), spelling, attributes, children: [], file: trail.file };

    const settle = async ([name, promise]: [string, Promise<string | Tag | null>]): Promise<void> => {
      const value = await promise;
      if (value === null) attributes.delete(name);
      else attributes.set(name, value);
    };
    const pending = new Map<string, Promise<string | Tag | null>>();
    const children: Promise<Tag>[] = [];
    for (const child of childElements(element)) {
      const inlined = child.localName === 'attr' && child.getAttribute('name')?.replace(/^.*:/, '').toLowerCase();
      if (!inlined) children.push(this.resolve(child, inner));
      else if (child.firstElementChild) pending.set(inlined, this.resolve(child.firstElementChild, inner));
    }
    for (const [name, text] of stated) {
      if (text[0] === '@' && name !== 'id' && !pending.has(name)) pending.set(name, this.#follow(tag, text, inner));
    }
    const [resolved] = await Promise.all([Promise.all(children), ...Array.from(pending, settle)]);

    for (const value of attributes.values()) {
      if (typeof value !== 'string') continue;
      this.#spend('bytes', value.length);
      if (/^m\s*[\d.-]/i.test(value)) this.#spend('segments', countSegments(value));
    }
    return { ...tag, children: resolved };
  }

  async #follow(from: Tag, text: string, trail: Trail): Promise<string | Tag | null> {
    if (text === '@null') return null;
    if (text[0] !== '@') return text;
    const fault = (cause: string): PathViewError => faultIn(from, `refers to ${excerpt(text, 100)}, ${cause}`);
    const [, owner, type, name] = REFERENCE.exec(text) ?? [];
    if (!name) throw fault('which is no reference');
    if (trail.references.includes(text)) throw fault('which leads back to itself');
    if (owner === 'android') {
      const resource = frameworkResource(type, name);
      if (!resource) throw fault("which is not among the few of Android's own resources that are known here");
      return resource;
    }
    if (!this.#folder) throw fault('but no res folder was given');

    const found = await this.#folder.find(type, name).catch((error: PathViewError) => {
      throw new PathViewError(error.code, fault(`which cannot be resolved: ${error.message}`).message);
    });
    const next = { ...trail, references: [...trail.references, text] };
    enforce('depth', next.references.length);
    return typeof found === 'string'
      ? this.#follow(from, found, next)
      : this.resolve(found.root, { ...next, file: found.url });
  }

  #spend(limit: 'elements' | 'bytes' | 'segments', amount: number): void {
    enforce(limit, (this.#used[limit] += amount));
  }
}
