import { DEFAULT_FIT } from '../../../drawing/fit.js';
import { chooseFrame } from '../../video/scenes.js';
import type { Input } from './protocol.js';
import type { Wishes } from './wishes.js';

/** Whether inputs get a film's frame, rather than a size of their own. A GIF of one input is mostly for a page, and stays small. */
export function isFilm(inputs: readonly Input[], { format, audio }: Wishes): boolean {
  if (inputs.length > 1 || audio) return true;
  const [{ settings, ...input }] = inputs;
  if (format !== 'mp4' && format !== 'webm') return false;
  const differs = (name: string, usual: string): boolean =>
    ![usual, ''].includes(settings[name]?.trim().toLowerCase() ?? '');
  return (
    'words' in input ||
    'preset' in settings ||
    'plan' in settings ||
    differs('pen', 'none') ||
    differs('camera', 'fixed')
  );
}

/** The same wishes, with a film's size and margin wherever they leave those open. */
export function framed(wishes: Wishes): Wishes {
  const size = chooseFrame(wishes.size);
  return { ...wishes, size, video: { ...wishes.video, ...size }, fit: DEFAULT_FIT };
}
