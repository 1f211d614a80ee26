import { PathViewError } from '../../base/error.js';
import { readAll, type Bytes } from './bytes.js';

/** One piece is inflated whole, and may grow a thousandfold. */
const PIECE_BYTES = 8192;

/** Gives the content if `bytes` are one whole member, and how many were taken. From `singlyFrom` they go in one by one. */
export async function inflate(bytes: Bytes, singlyFrom = Infinity): Promise<{ content?: Bytes; taken: number }> {
  const { readable, writable } = new DecompressionStream('gzip');
  let taken = 0;
  const feed = async (writer: WritableStreamDefaultWriter<BufferSource>): Promise<void> => {
    while (taken < bytes.length) {
      const piece = bytes.subarray(taken, taken + (taken < singlyFrom ? PIECE_BYTES : 1));
      await writer.write(piece);
      taken += piece.length;
    }
    await writer.close();
  };
  const [read] = await Promise.allSettled([readAll(readable, 'malformed', ''), feed(writable.getWriter())]);
  if (read.status === 'fulfilled') return { content: read.value, taken };
  if ((read.reason as PathViewError).code === 'limit') throw read.reason;
  return { taken };
}
