import { PathViewError, type PathViewErrorCode } from '../../base/error.js';
import { enforce } from '../../drawing/limits.js';

export type Bytes = Uint8Array<ArrayBuffer>;

/** A file's content, with the character set that its server gave, if any. */
export interface Download {
  readonly bytes: Bytes;
  readonly charset?: string;
  /** Where it came from, after any redirect. */
  readonly url?: string;
}

export async function download(url: string, options: RequestInit): Promise<Download> {
  const response = await fetch(url, options).catch((cause: unknown) => {
    const message = 'the request failed (no connection, or refused by CORS or a Content Security Policy)';
    throw new PathViewError('network', message, { cause });
  });
  if (!response.ok) {
    void response.body?.cancel().catch(() => {});
    throw new PathViewError('network', `the server answered HTTP ${response.status} ${response.statusText}`.trim());
  }
  return {
    bytes: await readAll(response.body ?? new Blob().stream(), 'network', 'the download broke off'),
    charset: charsetOf(response.headers.get('content-type')),
    url: response.url,
  };
}

export async function readBlob(blob: Blob): Promise<Download> {
  enforce('bytes', blob.size);
  return { bytes: await readAll(blob.stream(), 'network', 'it could not be read'), charset: charsetOf(blob.type) };
}

function charsetOf(contentType: string | null): string | undefined {
  return /charset="?([\w-]+)/i.exec(contentType ?? '')?.[1];
}

/** Reads a stream to its end, or until it is past the size limit. */
export async function readAll(stream: ReadableStream<Bytes>, code: PathViewErrorCode, failure: string): Promise<Bytes> {
  const reader = stream.getReader();
  const chunks: Bytes[] = [];
  let size = 0;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      size += next.value.length;
      enforce('bytes', size);
      chunks.push(next.value);
    }
  } catch (cause) {
    void reader.cancel().catch(() => {});
    throw cause instanceof PathViewError ? cause : new PathViewError(code, failure, { cause });
  }
  return joinBytes(chunks);
}

export function joinBytes(chunks: readonly Bytes[]): Bytes {
  if (chunks.length === 1) return chunks[0];
  const bytes = new Uint8Array(chunks.reduce((size, { length }) => size + length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
