/** The bytes of a text in the forms that people save it in. */

const codes = (text) => Array.from(text, (char) => char.charCodeAt(0));

export const latin1 = (text) => Uint8Array.from(codes(text));

export const utf16 = (text, bigEndian) =>
  Uint8Array.from(codes(text).flatMap((c) => (bigEndian ? [c >> 8, c] : [c, c >> 8])));

export const gzip = (content) =>
  new Response(new Blob([content]).stream().pipeThrough(new CompressionStream('gzip'))).arrayBuffer();
