import { blobOfDataUrl, dataUrlOf } from '../../base/data-url.js';
import { messageOf } from '../../base/error.js';
import { excerpt } from '../../base/excerpt.js';
import { loadImage } from '../../base/image.js';
import type { Warn } from '../../drawing/warnings.js';
import type { Access, ResourceKind, ResourceRequest } from './request.js';

/** A file that another names. */
export interface Wish {
  readonly kind: ResourceKind;
  /** As the file has it, or `null` for a font that is known only by its family. */
  readonly address: string | null;
  /** What that address is relative to. */
  readonly base: string;
  readonly family?: string;
  readonly element: Element | null;
}

/** A file, and its address after any redirect. */
interface Answer {
  readonly content: Blob;
  readonly url?: string;
}

const FEATURES = { image: 'image', font: 'text', stylesheet: 'stylesheet', svg: 'use' } as const;
/** However small, each use of a file counts so much, so that sheets which import each other many times over end. */
const LEAST_COST = 1000;

/** Gets the outside files of one SVG, each once, and keeps count of what they add to it. */
export class Supply {
  readonly access: Access;
  readonly warn: Warn;
  readonly #answers = new Map<string, Promise<Answer | null>>();
  #files = 0;
  #size: number;

  /** `size` is that of the SVG itself. */
  constructor(access: Access, warn: Warn, size: number) {
    this.access = access;
    this.warn = warn;
    this.#size = size;
  }

  /** What `read` makes of a file. If it is missing or bad that gives a warning, and `undefined`. */
  async get<Result>(wish: Wish, read: (content: Blob, url: string) => Promise<Result>): Promise<Result | undefined> {
    const { kind, address, base, family = null, element } = wish;
    try {
      const url = address === null ? null : new URL(address, base).href.split('#')[0];
      const key = `${kind} ${url ?? family}`;
      const isNew = !this.#answers.has(key);
      if (isNew) this.#answers.set(key, this.#ask({ kind, url, family, signal: this.access.signal }));
      const answer = await this.#answers.get(key);
      if (!answer) return undefined;
      const { content } = answer;
      // An SVG is embedded once, however often it is named. All else is embedded each time.
      if (isNew || kind !== 'svg') this.access.enforce('bytes', (this.#size += Math.max(content.size, LEAST_COST)));
      return await read(content, answer.url || (url ?? base));
    } catch (cause) {
      this.access.signal.throwIfAborted();
      if ((cause as { code?: unknown } | null)?.code === 'limit') throw cause;
      const message = `"${excerpt(address ?? family ?? '', 200)}" is not loaded: ${excerpt(messageOf(cause), 200)}`;
      this.warn('external', FEATURES[kind], element, message);
      return undefined;
    }
  }

  /** Whether so many more files would be within the limit. */
  hasRoomFor(files: number): boolean {
    try {
      this.access.enforce('files', this.#files + files);
      return true;
    } catch {
      return false;
    }
  }

  /** An image as a `data:` URL, once the browser has shown that it can read it. */
  image(wish: Wish): Promise<string | undefined> {
    return this.get(wish, async (content) => {
      const isMarkup = /^\s*</.test(await content.slice(0, 512).text());
      const typed = new Blob([content], { type: isMarkup ? 'image/svg+xml' : 'image/png' });
      await loadImage(typed);
      return dataUrlOf(typed);
    });
  }

  /** `null` if nothing is known of a family, which may well be installed. */
  async #ask(request: ResourceRequest): Promise<Answer | null> {
    const { resolver, fetch, enforce, signal } = this.access;
    signal.throwIfAborted();
    if (request.url !== null) enforce('files', ++this.#files);
    const answer: unknown = await resolver?.(request);
    if (typeof answer === 'string' && /^(https?:|blob:|\.{0,2}\/)[^\s{]*$/.test(answer)) {
      throw new TypeError('the resolver must give the file itself, not its address');
    }
    if (typeof answer === 'string')
      return { content: answer.startsWith('data:') ? blobOfDataUrl(answer) : new Blob([answer]) };
    if (answer instanceof Blob) return { content: answer };
    if (answer !== null && answer !== undefined) throw new TypeError('the resolver must give a Blob, a string or null');
    if (request.url === null) return null;
    if (!fetch) throw new Error('the resolver passed, and resources is none');
    const { bytes, url } = await fetch(request.url);
    return { content: new Blob([bytes]), url };
  }
}
