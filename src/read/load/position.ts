import { PathViewError } from '../../base/error.js';
import { placeIn } from '../../base/place-in.js';

/** A `malformed` error that gives the line and column of `offset` in `text`. */
export function malformedAt(text: string, offset: number, cause: string): PathViewError {
  return new PathViewError('malformed', `${cause}, ${placeIn(text, offset)}`);
}
