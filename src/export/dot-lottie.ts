import type { Lottie } from './lottie/format.js';

const ID = 'drawing';

/** In a ZIP file: the version that can inflate, that method's number, and 1 January 1980 as the date of everything. */
const VERSION = 20;
const DEFLATED = 8;
const EPOCH = 0x21;

/** A gzip stream has deflated data between a header and a trailer, which begins with the checksum that ZIP wants too. */
const GZIP_HEADER = 10;
const GZIP_TRAILER = 8;

/** The zipped form of a Lottie file, in dotLottie's first layout, which old and new players read. */
export function dotLottieOf(lottie: Lottie): Promise<Blob> {
  const manifest = { version: '1.0', generator: 'path-view', animations: [{ id: ID }] };
  return zip({ 'manifest.json': JSON.stringify(manifest), [`animations/${ID}.json`]: JSON.stringify(lottie) });
}

/** The names must be ASCII. */
async function zip(files: Readonly<Record<string, string>>): Promise<Blob> {
  const entries: Blob[] = [];
  const directory: BlobPart[] = [];
  for (const [name, text] of Object.entries(files)) {
    const plain = new Blob([text]);
    const gzip = await new Response(plain.stream().pipeThrough(new CompressionStream('gzip'))).blob();
    const data = gzip.slice(GZIP_HEADER, -GZIP_TRAILER);
    const checksum = gzip.slice(-GZIP_TRAILER, 4 - GZIP_TRAILER);
    const facts = [
      shorts(VERSION, 0, DEFLATED, 0, EPOCH),
      checksum,
      longs(data.size, plain.size),
      shorts(name.length, 0),
    ];
    directory.push('PK\x01\x02', shorts(VERSION), ...facts, shorts(0, 0, 0), longs(0, new Blob(entries).size), name);
    entries.push(new Blob(['PK\x03\x04', ...facts, name, data]));
  }
  const [body, listing, count] = [new Blob(entries), new Blob(directory), entries.length];
  const ending = ['PK\x05\x06', shorts(0, 0, count, count), longs(listing.size, body.size), shorts(0)];
  return new Blob([body, listing, ...ending], { type: 'application/zip' });
}

/** Both have the low byte first. */
function shorts(...values: number[]): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(values.flatMap((value) => [value & 255, value >>> 8]));
}

function longs(...values: number[]): Uint8Array<ArrayBuffer> {
  return shorts(...values.flatMap((value) => [value & 0xffff, value >>> 16]));
}
