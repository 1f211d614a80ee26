import { loadImage } from '../../../base/image.js';
import { attachment } from './attachments.js';
import { installFont, type Font } from './font.js';
import type { Order } from './protocol.js';

/** What an order brings along for all its inputs, ready for use. */
export interface Props {
  readonly font: Font;
  /** The URL of the pen's image, if that is a file. */
  readonly pen?: string;
  readonly audio?: File;
}

/** @throws if the font or the pen is none. A sound is judged when it is read, before the first frame. */
export async function propsOf(order: Order): Promise<Props> {
  const { pen, audio } = order.files;
  return {
    font: await installFont(order),
    pen: pen && (await penUrl(pen)),
    audio: audio === undefined ? undefined : attachment('audio', audio),
  };
}

async function penUrl(path: string): Promise<string> {
  // The browser knows a bitmap by its content, and an SVG only by its type.
  const url = URL.createObjectURL(attachment('pen', path, /\.svg$/i.test(path) ? 'image/svg+xml' : undefined));
  await loadImage(url, `--pen ${path} is no image, or is damaged`);
  return url;
}
