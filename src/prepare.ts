import { lastResult, weakMemo } from './base/memo.js';
import type { Artwork } from './drawing/artwork.js';
import type { Layer, LayerName, Layers } from './drawing/layer.js';
import type { Picture } from './drawing/picture.js';
import type { Draft } from './read/draft.js';
import { openSource, type OpenSource, type ReadOptions, type Source } from './read/load/source.js';
import { seal } from './read/seal.js';
import { NO_THEME } from './read/svg/cascade.js';
import { traceDraft, type TraceOptions } from './route/trace.js';

/** All that decides which picture a source gives. It is plain data. */
export interface PrepareSettings extends Partial<ReadOptions>, Partial<TraceOptions> {
  /** The indices of the shapes that show throughout, if not just those that the file marks. */
  readonly statics?: readonly number[];
  /** Whether the layers are wanted as vectors too. */
  readonly vectors?: boolean;
}

/**
 * Hears of the picture before it is traced, when its size is known. If it loads the artwork, the tracer need not.
 * It may throw to stop the work.
 */
export type OnRead = (picture: Picture) => Promise<Artwork | undefined>;

/** Callers that show one file in one way share one picture. */
const sealed = weakMemo(seal);

/**
 * Turns a source into a prepared drawing.
 * @throws {PathViewError} if the source cannot be read.
 */
export async function prepare(
  source: Source | OpenSource,
  settings: PrepareSettings = {},
  onRead?: OnRead,
): Promise<Picture> {
  const { viewBox, fit, dpi = 96, theme = NO_THEME, answers, colors = {}, texts = {} } = settings;
  const { trace = 'edges', rtl = false, statics, vectors } = settings;
  const opened = 'draft' in source ? source : await openSource(source, {});
  const read = await opened.draft({ viewBox, fit, dpi, theme, answers, colors, texts });
  const draft = await traceDraft(read, { trace, rtl }, await onRead?.(read));
  const picture = sealed(draft);
  const base = baseOf(draft)(statics?.join());
  const layers = { ...picture.layers, base };
  return vectors ? { ...picture, layers: await withVectors(layers, draft) } : base ? { ...picture, layers } : picture;
}

async function withVectors(layers: Layers, draft: Draft): Promise<Layers> {
  const result = { ...layers };
  for (const name of Object.keys(layers) as LayerName[]) {
    const layer = layers[name];
    if (layer) result[name] = { ...layer, vectors: await draft.vectorsOf(layer) };
  }
  return result;
}

/** The layer of the static shapes, by their indices. The last is kept, so that it need not be loaded again. */
const baseOf = weakMemo(({ outlines, leftovers, layerOf }: Draft) =>
  lastResult((indices?: string): Layer | undefined => {
    const chosen = new Set(indices?.split(','));
    const statics = outlines.filter(({ shape, cue }) =>
      indices === undefined ? cue.static : chosen.has(`${shape.index}`),
    );
    const shown = [...leftovers.filter(({ cue }) => cue.static), ...statics].map(({ lineage }) => lineage!);
    return shown.length ? layerOf?.(shown) : undefined;
  }),
);
