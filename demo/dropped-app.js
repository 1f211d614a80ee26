/** A `res/` folder, or a project that holds several, from the visitor's own disk. Nothing is uploaded. */
import { loadDrawable } from '../src/read/android/load.ts';
import { Shelf } from '../src/read/android/resources/shelf.ts';
import { standaloneXml } from '../src/read/android/standalone.ts';
import { PathViewError } from '../src/base/error.ts';

/** Files need addresses for references to be relative to. None is ever requested. */
const BASE = 'dropped://app/';
const VECTOR = /<(animated-)?vector[\s>]/;

/** `files` maps paths to files. Gives each vector's `name`, and its self-contained `xml` or its `error`. */
export async function drawablesIn(files, dark) {
  const byUrl = new Map(
    [...files].map(([path, file]) => [BASE + path.split('/').map(encodeURIComponent).join('/'), file]),
  );
  const urls = [...byUrl.keys()].sort();
  const shelf = new Shelf(async (url) => {
    if (url.endsWith('/')) return namesBelow(url, urls).join('\n');
    if (!byUrl.has(url)) throw new PathViewError('network', 'there is no such file');
    return byUrl.get(url).text();
  });
  const modules = urls.flatMap((url) => /^.*\/(?=(values|drawable)[^/]*\/[^/]+$)/.exec(url)?.[0] ?? []);

  const drawables = [];
  for (const url of urls.filter((each) => /\/drawable[^/]*\/[^/]+\.xml$/.test(each))) {
    const root = /<[a-z][^]*?[\s>]/i.exec((await shelf.text(url)).replace(/<!--[^]*?-->/g, ''))?.[0];
    if (!VECTOR.test(root)) continue;
    const res = [...new Set([new URL('..', url).href, ...modules])];
    const outcome = await loadDrawable(url, { res }, { dark, shelf }).then(
      ({ tag }) => ({ xml: standaloneXml(tag) }),
      (error) => ({ error }),
    );
    drawables.push({ name: byUrl.get(url).name, ...outcome });
  }
  return drawables;
}

function namesBelow(folder, urls) {
  const below = urls.filter((url) => url.startsWith(folder));
  return below.map((url) => decodeURIComponent(url.slice(folder.length).split('/')[0]));
}
