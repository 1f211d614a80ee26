import { pixelsOf } from './compare.js';

export const canvasOf = (view) => view.shadowRoot.querySelector('canvas');

/** The pixels of the element's content box, without the margin that outlines spill into. */
export function snapshot(view) {
  const canvas = canvasOf(view);
  const box = canvas.parentElement.getBoundingClientRect();
  const own = canvas.getBoundingClientRect();
  const scale = canvas.width / own.width;
  if (!canvas.width) return new ImageData(Math.round(box.width) || 1, Math.round(box.height) || 1);
  const [width, height, x, y] = [box.width, box.height, box.x - own.x, box.y - own.y].map((n) => Math.round(n * scale));
  return pixelsOf(canvas, width, height, x, y);
}
