import { excerpt } from '../drawing/warnings.js';
import { PathViewError } from '../error.js';
import { readBlob } from '../load/bytes.js';
import { decode } from '../load/decode.js';
import { failureOf, splitAddress } from '../load/source.js';
import { SVG_NAMESPACE } from '../svg/elements.js';
import { formatTree, svgTree } from '../svg/markup.js';
import { readDrawable, type Drawable } from './animation/drawable.js';
import { ResourceFolder } from './resources/folder.js';
import { Resolver } from './resources/resolver.js';
import { fetchText, parseResource } from './resources/xml.js';
import { SvgWriter, viewBoxSize } from './vector/svg-writer.js';

/** A URL, or the XML itself. */
export type DrawableSource = string | URL | Blob;

export interface DrawableOptions {
  /** The URL of the `res/` folder. By default it is the folder above the file's. */
  readonly res?: string | URL;
  /** Files of values besides the customary ones: a name in `values/`, or a URL relative to `res`. */
  readonly values?: readonly (string | URL)[];
}

/**
 * Turns a `<vector>`, or the one that an `<animated-vector>` animates, into SVG markup that is fit for a
 * `<path-view>`'s `source`. Rejects with a `PathViewError`.
 */
export async function loadVectorDrawable(urlOrXml: DrawableSource, options?: DrawableOptions): Promise<string> {
  const { vector } = await loadDrawable(urlOrXml, options ?? {});
  const { width, height } = viewBoxSize(vector);
  const root = { xmlns: SVG_NAMESPACE, ...vector.size, viewBox: `0 0 ${width} ${height}` };
  return formatTree(
    svgTree(
      'svg',
      root,
      new SvgWriter(vector, true).write(({ values }) => values),
    ),
  );
}

/** @internal */
export async function loadDrawable(source: DrawableSource, options: DrawableOptions): Promise<Drawable> {
  const url = source instanceof URL || (typeof source === 'string' && !/^\s*(<|$)/.test(source)) ? `${source}` : '';
  try {
    const address = url && splitAddress(url).address;
    const text = address ? await fetchText(address) : await readContent(source);
    const root = parseResource(text, (name) => name === 'vector' || name === 'animated-vector');
    const drawable = readDrawable(await new Resolver(folderOf(address, options)).resolve(root));
    // Writing checks the limits that only the SVG can pass.
    new SvgWriter(drawable.vector).write(drawable.poseAt(0));
    return drawable;
  } catch (cause) {
    if (cause instanceof PathViewError && cause.code === 'not-svg')
      cause.message += ', not a <vector> or an <animated-vector>';
    throw failureOf(source instanceof File ? source.name : excerpt(url, 500) || 'the drawable', cause);
  }
}

async function readContent(source: DrawableSource): Promise<string> {
  if (source instanceof Blob) return (await decode(await readBlob(source))).text;
  if (typeof source === 'string') return source;
  throw new PathViewError('not-svg', 'got no URL, XML or Blob');
}

function folderOf(address: string, { res, values = [] }: DrawableOptions): ResourceFolder | undefined {
  // Nothing is relative to a data: or blob: URL.
  const own = URL.canParse('..', address) ? new URL(address) : undefined;
  const folder = res ? new URL(splitAddress(`${res}`).address.replace(/\/?$/, '/')) : own && new URL('..', own);
  return folder && new ResourceFolder(folder, [values].flat().map(String), own);
}
