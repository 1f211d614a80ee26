import { blobOfDataUrl } from '../../../base/data-url.js';
import type { Attachment } from './protocol.js';

const pieces = new Map<Attachment, Blob[]>();

/** The browser keeps a blob outside the page's memory, and on the disk if need be. */
export function attach(name: Attachment, piece: string): void {
  pieces.set(name, [...(pieces.get(name) ?? []), blobOfDataUrl(`data:;base64,${piece}`)]);
}

/** All that the command has handed over under a name. */
export function attachment(name: Attachment): Blob {
  return new Blob(pieces.get(name));
}
