/** Helpers for tests of what the pen follows. Places are in the units of a 100 by 100 viewBox, shown at 400 px. */
import { settle } from './sandbox.js';
import { show, snapshot, svg } from './view.js';

export const ALMOST = 0.9999;
export const SCALE = 4;

/** `source` is the name of a file in `fixtures/eye`, or content for the viewBox. */
export function look(source, properties = {}) {
  const file = source.startsWith('<svg')
    ? source
    : source.startsWith('<')
      ? svg(source)
      : `/test/fixtures/eye/${source}.svg`;
  return show(file, { style: 'width:400px;height:400px', percentage: ALMOST, ...properties });
}

export async function seek(view, percentage) {
  view.percentage = percentage;
  await settle();
}

/** The pixels of a part of the picture, each as red, green, blue and alpha. */
export function pixelsIn(view, left, top, right, bottom) {
  const { data, width } = snapshot(view);
  const found = [];
  for (let y = Math.round(top * SCALE); y < bottom * SCALE; y++) {
    for (let x = Math.round(left * SCALE); x < right * SCALE; x++)
      found.push([...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)]);
  }
  return found;
}

/** The most opaque pixel within half a unit of a place. */
export function inkNear(view, x, y) {
  return pixelsIn(view, x - 0.5, y - 0.5, x + 0.5, y + 0.5).reduce((best, pixel) =>
    pixel[3] > best[3] ? pixel : best,
  );
}

export const isInked = (view, x, y) => inkNear(view, x, y)[3] > 100;
export const isEmpty = (view, ...box) => pixelsIn(view, ...box).every(([, , , alpha]) => !alpha);

/** How many square units are covered, counting each pixel by its alpha. */
export function inkIn(view, ...box) {
  return pixelsIn(view, ...box).reduce((sum, [, , , alpha]) => sum + alpha / 255, 0) / SCALE ** 2;
}

export function hasColor(pixel, color) {
  return pixel[3] > 100 && color.every((channel, i) => Math.abs(pixel[i] - channel) <= 6);
}

export const tracedLengths = (view) => view.drawing.shapes.map(({ tracedLength }) => tracedLength);

/** A PNG as a data URL, 16 px square, in which `paint` has drawn. */
export function bitmap(paint) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 16, height: 16 });
  paint(canvas.getContext('2d'));
  return canvas.toDataURL();
}

export const solidBitmap = (fillStyle) =>
  bitmap((context) => Object.assign(context, { fillStyle }).fillRect(0, 0, 16, 16));

export const FONTS = '/node_modules/@fontsource';
export const SCRIPT_FONT = `${FONTS}/pacifico/files/pacifico-latin-400-normal.woff2`;
