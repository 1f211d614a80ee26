import { isStated } from '../../../elements/host/setting.js';
import { PathView } from '../../../index.js';
import { toAnimatedSvg, toBlob, toCanvasCode, toVideo } from '../../index.js';
import { chooseSize } from '../../size.js';
import type { Wishes } from './wishes.js';

/** A file plays by itself, and so takes as long as the element does under `autoplay`. */
const DURATION = 1500;

/** Puts an element on the page, and exports it. */
export async function drawSvg(source: { svg: string } | { source: string }, wishes: Wishes): Promise<Blob | string> {
  const view = new PathView();
  for (const [name, value] of Object.entries(wishes.settings)) view.setAttribute(name, value);
  if (!view.speed && !isStated(view, 'duration')) view.duration = DURATION;
  Object.assign(view, wishes.replacements, source);
  try {
    // Its own size is known only once it has loaded, and may then decide what the file shows.
    view.style.display = 'none';
    const { width, height } = chooseSize(wishes.size, await document.body.appendChild(view).ready);
    view.style.cssText = `display:block;width:${width}px;height:${height}px`;
    for (let i = 0; i < 2; i++) await new Promise(requestAnimationFrame);
    for (const { message } of (await view.ready).warnings) console.warn(message);
    return await exportOf(view, wishes);
  } finally {
    view.remove();
  }
}

function exportOf(view: PathView, { format, still, video, code }: Wishes): Promise<Blob | string> {
  if (format === 'svg') return toAnimatedSvg(view);
  if (format === 'png') return toBlob(view, view.step === undefined ? still : { ...still, percentage: undefined });
  return format === 'js' ? toCanvasCode(view, code) : toVideo(view, video);
}
