import type { Attachment } from './protocol.js';

const pieces = new Map<Attachment, Blob[]>();

/** The browser keeps a blob outside the page's memory, and on the disk if need be. */
export function attach(name: Attachment, piece: string): void {
  const text = atob(piece);
  const bytes = new Uint8Array(text.length);
  // Many times faster than `Uint8Array.from`, which matters for a long WAV.
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  pieces.set(name, [...(pieces.get(name) ?? []), new Blob([bytes])]);
}

/** All that the command has handed over under a name. */
export function attachment(name: Attachment, path: string, type?: string): File {
  return new File(pieces.get(name) ?? [], path, { type });
}
