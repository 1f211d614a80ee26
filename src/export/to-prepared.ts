import { messageOf } from '../base/error.js';
import type { DrawingElement } from '../elements/view/drawing-element.js';

/** The element's drawing, traced, ordered and timed, as a file that `<path-player>` plays. The element's settings are its defaults. */
export async function toPrepared(view: DrawingElement): Promise<Blob> {
  const { preparedOf } = await import('./prepared/index.js').catch((cause: unknown) => {
    throw new Error(`The writer of prepared drawings did not load. Is parts/ beside this script? ${messageOf(cause)}`, {
      cause,
    });
  });
  return preparedOf(view);
}
