import type { DrawingElement } from '../../elements/view/drawing-element.js';
import { canvasFilter } from '../canvas-filter.js';
import { warnOfUnknownOptions } from '../option-names.js';
import { choosePaddedSize, innerSize } from '../padding.js';
import { Shooter } from '../shooter.js';
import { subjectOf } from '../subject.js';
import type { Film } from './film.js';
import { footageOf } from './footage.js';
import { readVideoOptions, VIDEO_OPTIONS, type VideoOptions } from './options.js';
import { record } from './record.js';

/** The element's run as an MP4, a WebM or a GIF. Each frame is as the element would show it in a box of that size. */
export async function toVideo(view: DrawingElement, given?: VideoOptions): Promise<Blob> {
  warnOfUnknownOptions('toVideo', view, given, VIDEO_OPTIONS);
  const options = { ...given };
  const settings = readVideoOptions(options);
  const subject = await subjectOf(view);
  const size = choosePaddedSize(options, subject.size);
  const filter = canvasFilter(subject, innerSize(size), 'A video');
  const { length, endless, progressAt } = footageOf(subject.run);

  let shooter: Shooter | undefined;
  const paintAt: Film['paintAt'] = (time, target) =>
    (shooter ??= new Shooter(subject.scene, size, settings.background, filter)).shoot(progressAt(time), target);
  try {
    return await record({ size, length, endless, paintAt }, settings);
  } finally {
    shooter?.dispose();
  }
}
