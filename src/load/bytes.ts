import { enforce } from '../drawing/limits.js';
import { PathViewError, type PathViewErrorCode } from '../error.js';

export type Bytes = Uint8Array<ArrayBuffer>;

const PIECE_BYTES = 8192;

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

/** Unzips gzip, whatever the file's name or type says. Other bytes pass as they are. */
export async function unzip(bytes: Bytes): Promise<Bytes> {
  enforce('bytes', bytes.length);
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  // Fed in small pieces, since one piece is inflated whole, and may grow a thousandfold.
  let offset = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(queue) {
      if (offset >= bytes.length) return queue.close();
      queue.enqueue(bytes.subarray(offset, offset + PIECE_BYTES));
      offset += PIECE_BYTES;
    },
  });
  return readAll(
    pieces.pipeThrough(new DecompressionStream('gzip')),
    'malformed',
    'its gzip data is damaged or cut short',
  );
}

function charsetOf(contentType: string | null): string | undefined {
  return /charset="?([\w-]+)/i.exec(contentType ?? '')?.[1];
}

/** Reads a stream to its end, or until it is past the size limit. */
async function readAll(stream: ReadableStream<Bytes>, code: PathViewErrorCode, failure: string): Promise<Bytes> {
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
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
