import { PathViewError } from '../../error.js';
import { memo } from '../../memo.js';
import { childElements } from '../../svg/elements.js';
import { fetchText, parseResource } from './xml.js';

/** The file of `values/` in which each type of value is customarily kept. */
const VALUE_FILES = new Map(
  Object.entries({ string: 'strings', color: 'colors', integer: 'integers', dimen: 'dimens', bool: 'bools' }),
);

/** The types whose resources are files, each in a folder of that name. */
const FILE_TYPES = new Set(['drawable', 'anim', 'animator', 'interpolator', 'color']);

export interface ResourceFile {
  readonly url: string;
  readonly root: Element;
}

/** An app's `res/` folder. It fetches a file when that is first needed. */
export class ResourceFolder {
  readonly #url: URL;
  readonly #listed: readonly string[];
  readonly #own?: URL;

  readonly #file = memo(async (url: string): Promise<ResourceFile> => {
    try {
      return { url, root: parseResource(await fetchText(url), (name) => name !== 'html') };
    } catch (error) {
      if (!(error instanceof PathViewError)) throw error;
      throw new PathViewError(error.code, `${url}: ${error.message}`, { cause: error.cause });
    }
  });

  readonly #values = memo(async (url: string) => valuesIn((await this.#file(url)).root));

  /** `listed` names further files of values. `own` is the drawable's address, beside which others may lie. */
  constructor(url: URL, listed: readonly string[], own?: URL) {
    this.#url = url;
    this.#own = own;
    this.#listed = listed.map((name) => new URL(name.includes('/') ? name : `values/${name}`, url).href);
  }

  /**
   * The text of a value, or else the file of that name.
   * @throws {PathViewError} saying where it has looked.
   */
  async find(type: string, name: string): Promise<string | ResourceFile> {
    const within = (path: string, base = this.#url): string => new URL(path, base).href;
    const customary = VALUE_FILES.has(type) ? [within(`values/${VALUE_FILES.get(type)}.xml`)] : [];
    const files = new Set(FILE_TYPES.has(type) ? [within(`${type}/${name}.xml`)] : []);
    if (type === 'drawable' && this.#own) files.add(within(`${name}.xml`, this.#own));

    const misses: string[] = [];
    // A file that is not there may be answered with an error, or with a single-page app's HTML.
    const noteMiss = (error: PathViewError): undefined => {
      if (error.code !== 'network' && error.code !== 'not-svg') throw error;
      misses.push(error.message);
    };
    for (const url of [...this.#listed, ...customary]) {
      const values = await this.#values(url).catch(noteMiss);
      const value = values?.get(`${type}/${name}`);
      if (value !== undefined) return value;
      if (values) misses.push(`${url} does not have it`);
    }
    for (const url of files) {
      const file = await this.#file(url).catch(noteMiss);
      if (file) return file;
    }
    const advice = customary.length || !files.size ? ['if another file has it, list that in "values"'] : [];
    throw new PathViewError('malformed', [...misses, ...advice].join('; '));
  }
}

/** The values in a `<resources>` file, by `type/name`. A string may stand in quotes. */
function valuesIn(root: Element): Map<string, string> {
  return new Map(
    Array.from(childElements(root), (entry) => [
      `${entry.localName === 'item' ? entry.getAttribute('type') : entry.localName}/${entry.getAttribute('name')}`,
      entry.textContent.trim().replace(/^"(.*)"$/s, '$1'),
    ]),
  );
}
