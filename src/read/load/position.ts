import { PathViewError } from '../../base/error.js';

/** A `malformed` error that gives the line and column of `offset` in `text`. */
export function malformedAt(text: string, offset: number, cause: string): PathViewError {
  return new PathViewError('malformed', `${cause}, ${placeIn(text, offset)}`);
}

export function placeIn(text: string, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (const { index, 0: ending } of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    line++;
    lineStart = index + ending.length;
  }
  return `at line ${line}, column ${offset - lineStart + 1}`;
}
