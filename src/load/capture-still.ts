import { withWarning } from '../drawing/assemble.js';
import type { Picture } from '../drawing/picture.js';
import { messageOf } from '../error.js';
import { capture, type CaptureOptions } from '../svg/capture.js';
import type { SvgFile } from './parse.js';

const stills = new WeakMap<SvgFile, Promise<Element>>();

/** The picture of a file. One that animates itself is first held still, by a part that is loaded on demand. */
export async function captureStill(file: SvgFile, options: CaptureOptions): Promise<Picture> {
  if (!file.moves) return capture(file.root, options);
  const still =
    stills.get(file) ?? import('../still/index.js').then(({ holdStill }) => holdStill(file.root, file.size));
  stills.set(file, still);
  return still.then(
    (root) => capture(root, options),
    async (cause: unknown) =>
      withWarning(await capture(file.root, options), {
        code: 'unresolved',
        feature: 'animation',
        id: null,
        message: `The file shows as it begins, not as its animation ends. ${messageOf(cause)}`,
      }),
  );
}
