/** The line and the column of an offset, for a message. */
export function placeIn(text: string, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (const { index, 0: ending } of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    line++;
    lineStart = index + ending.length;
  }
  return `at line ${line}, column ${offset - lineStart + 1}`;
}
