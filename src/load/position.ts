import { PathViewError } from '../error.js';

/** A `malformed` error that gives the line and column of `offset` in `text`. */
export function malformedAt(text: string, offset: number, cause: string): PathViewError {
  let line = 1;
  let lineStart = 0;
  for (const { index, 0: ending } of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    line++;
    lineStart = index + ending.length;
  }
  return new PathViewError('malformed', `${cause}, at line ${line}, column ${offset - lineStart + 1}`);
}
