import type { Picture } from '../../drawing/picture.js';
import type { Leftover } from '../../read/svg/capture.js';
import { assembleContent, isImage, isText } from './assemble.js';
import { findImages } from './images.js';
import { findTexts } from './texts.js';

/** The picture with its texts, images and markers, ready for its edges to be traced. */
export async function addContent(picture: Picture, leftovers: readonly Leftover[], rtl: boolean): Promise<Picture> {
  const found = await findTexts(picture, leftovers.filter(isText), rtl);
  for (const [leftover, { reveal }] of await findImages(picture, leftovers.filter(isImage), rtl))
    found.set(leftover, { reveals: [reveal] });
  return assembleContent(picture, leftovers, found);
}
