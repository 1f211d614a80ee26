import { PathViewError } from '../../base/error.js';
import { excerpt } from '../../base/excerpt.js';
import type { Draft } from '../draft.js';
import type { CaptureOptions } from '../svg/capture.js';
import { decodeFragment, isElement } from '../svg/elements.js';
import { readBlob } from './bytes.js';
import { fetchSvg, type CrossOrigin } from './cache.js';
import { decode, type Decoded } from './decode.js';
import { draftOf } from './draft-of.js';
import { draftFromPaths } from './from-paths.js';
import type { Snapshot } from './inline-child.js';
import { withOutsideFiles, type LoadSettings } from './outside-files.js';
import { parseDecoded, parseSvg, serializeInline, type SvgFile } from './parse.js';

/** SVG that a program already has. */
export type SvgSource = string | Blob | ArrayBuffer | ArrayBufferView | SVGSVGElement;

export type Source =
  { readonly url: string } | { readonly content: SvgSource } | { readonly paths: readonly string[] } | Snapshots;

/** Something of the page, which gives a new file whenever the page has changed its look. */
export interface Snapshots {
  readonly name: string;
  readonly take: () => Promise<Snapshot>;
}

export type ReadOptions = Omit<CaptureOptions, 'fragment'>;

/** A source that has been read, and gives a draft for any options. */
export interface OpenSource {
  /** `null` for paths from code. */
  readonly file: SvgFile | null;
  readonly draft: (options: ReadOptions) => Promise<Draft>;
  /** For `Snapshots`: the source as it is now, which is this same object if nothing has changed. */
  readonly reopen?: () => Promise<OpenSource>;
}

const MAX_DRAFTS_PER_FILE = 8;

const drafts = new WeakMap<SvgFile, Map<string, Promise<Draft>>>();

export async function openSource(
  source: Source,
  settings: LoadSettings,
  signal = new AbortController().signal,
): Promise<OpenSource> {
  const open = async (file: SvgFile, fragment = ''): Promise<OpenSource> =>
    opened(await withOutsideFiles(file, settings, signal), fragment);
  if ('paths' in source) {
    return { file: null, draft: (options) => Promise.resolve(draftFromPaths(source.paths, options)) };
  }
  if ('take' in source) return openSnapshot(source, await source.take(), open);
  if ('content' in source) return open(await parseDecoded(await readContent(source.content)));
  const { address, fragment } = splitAddress(source.url, settings.base);
  return open(await fetchSvg(address, settings.crossOrigin, signal), decodeFragment(fragment));
}

async function openSnapshot(
  source: Snapshots,
  { markup, warnings }: Snapshot,
  open: (file: SvgFile) => Promise<OpenSource>,
): Promise<OpenSource> {
  const reopen = async (): Promise<OpenSource> => {
    const next = await source.take();
    return next.markup === markup ? result : openSnapshot(source, next, open);
  };
  const result = { ...(await open({ ...(await parseSvg(markup)), warnings })), reopen };
  return result;
}

function opened(file: SvgFile, fragment: string): OpenSource {
  return { file, draft: (options) => sharedDraft(file, { ...options, fragment }) };
}

/** Fetches and parses a file ahead of time. The promise tells how that went, and may be ignored. */
export function prefetch(url: string | URL, options: { crossOrigin?: CrossOrigin } = {}): Promise<void> {
  const source = { url: String(url) };
  const done = openSource(source, { crossOrigin: options.crossOrigin }).then(
    () => {},
    (error: unknown) => Promise.reject(failureOf(nameOf(source), error)),
  );
  done.catch(() => {});
  return done;
}

/** The error to show for a source: it has a code, and names the source before the cause. */
export function failureOf(name: string, cause: unknown): PathViewError {
  const known = cause instanceof PathViewError;
  const message = `Cannot load ${name}: ${known ? cause.message : String(cause)}`;
  return new PathViewError(known ? cause.code : 'malformed', message, { cause: known ? cause.cause : cause });
}

export function nameOf(source: Source): string {
  if ('url' in source) return excerpt(source.url, source.url.startsWith('data:') ? 40 : 500);
  if ('paths' in source) return 'the path';
  if ('take' in source) return source.name;
  const { content } = source;
  if (content instanceof File) return content.name;
  if (typeof content === 'string') return 'the source markup';
  return isElement(content) ? 'the <svg> element' : 'the source data';
}

/** The absolute URL, and its fragment. */
export function splitAddress(url: string, base = document.baseURI): { address: string; fragment: string } {
  if (!URL.canParse(url, base)) throw new PathViewError('network', 'it is not a valid URL');
  const [address, ...fragment] = new URL(url, base).href.split('#');
  return { address, fragment: fragment.join('#') };
}

async function readContent(content: SvgSource): Promise<Decoded> {
  if (typeof content === 'string') return { text: content };
  if (isElement(content)) return { text: serializeInline(content) };
  if (!ArrayBuffer.isView(content) && !/(Blob|File|ArrayBuffer)\]/.test(Object.prototype.toString.call(content))) {
    throw new PathViewError('not-svg', 'it is not markup, a Blob, an ArrayBuffer, a typed array or an <svg> element');
  }
  return decode(await readBlob(content instanceof Blob ? content : new Blob([content as BlobPart])));
}

/** Elements that show one file in one way share one walk. */
function sharedDraft(file: SvgFile, options: CaptureOptions): Promise<Draft> {
  const known = drafts.get(file) ?? new Map<string, Promise<Draft>>();
  const key = JSON.stringify(options);
  const draft = known.get(key) ?? draftOf(file, options);
  known.delete(key);
  drafts.set(file, known.set(key, draft));
  if (known.size > MAX_DRAFTS_PER_FILE) known.delete([...known.keys()][0]);
  return draft;
}
