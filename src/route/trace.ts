import { messageOf } from '../base/error.js';
import type { Artwork } from '../drawing/artwork.js';
import { withWarning } from '../drawing/assemble.js';
import type { Picture } from '../drawing/picture.js';
import { missingPart } from '../drawing/warnings.js';
import { traceEdges } from './edges/edges.js';

export const TRACE_MODES = ['edges', 'geometry', 'handwriting'] as const;
export type TraceMode = (typeof TRACE_MODES)[number];

/** All that decides the routes of a picture. It is plain data, so that it can serve as a key. */
export interface TraceOptions {
  readonly trace: TraceMode;
  /** Whether lines are read from right to left. */
  readonly rtl: boolean;
}

const traced = new WeakMap<Picture, Map<string, Promise<Picture>>>();

/**
 * The picture with the routes that the pen is to follow. It never rejects, and callers share the work.
 * `artwork` may save loading that again.
 */
export function tracePicture(picture: Picture, { trace, rtl }: TraceOptions, artwork?: Artwork): Promise<Picture> {
  if (trace === 'geometry') return Promise.resolve(picture);
  const known = traced.get(picture) ?? new Map<string, Promise<Picture>>();
  const key = `${trace} ${rtl}`;
  const result =
    known.get(key) ?? follow(picture, { trace, rtl }, artwork).catch((cause: unknown) => fallBack(picture, cause));
  traced.set(picture, known.set(key, result));
  return result;
}

async function follow(picture: Picture, { trace, rtl }: TraceOptions, artwork?: Artwork): Promise<Picture> {
  const edges = async (): Promise<Picture> => traceEdges((await picture.withContent?.(rtl)) ?? picture, rtl, artwork);
  if (trace === 'edges') return edges();
  // Paths from code are lines already.
  if (!picture.byHand) return picture;
  return picture
    .byHand(rtl)
    .catch(async (cause: unknown) =>
      withWarning(await edges(), missingPart('The pen draws edges, not handwriting', cause)),
    );
}

function fallBack(picture: Picture, cause: unknown): Picture {
  const message = `The pen follows the file's geometry, not its edges. ${messageOf(cause)}`;
  return withWarning(picture, { code: 'untraced', feature: 'pixels', id: null, message });
}
