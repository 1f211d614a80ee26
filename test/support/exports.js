/** Runs each export as its user would, with none of our code, and gives its pixels. */
import { pixelsOf } from './compare.js';
import { gzip } from './encodings.js';

export async function blobPixels(blob) {
  return pixelsOf(await createImageBitmap(blob));
}

/** An animated SVG as an image, held at `ms` after its start, whatever its own delay. */
export async function svgPixels(markup, ms, size) {
  const held = markup.replace(
    /(animation:\w+ [\d.]+ms linear )([\d.]+)ms([^}]*)/g,
    (_, before, delay, after) => `${before}${delay - ms}ms${after} paused`,
  );
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(held)}` });
  await image.decode();
  // Firefox reports an image as loaded before the one inside it is.
  if (navigator.userAgent.includes('Firefox')) await showBriefly(image);
  const { width, height } = size ?? image;
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  context.drawImage(image, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}

export async function showBriefly(image) {
  document.body.append(image);
  await new Promise((resolve) => setTimeout(resolve, 120));
  image.remove();
}

export async function importCode(code) {
  const url = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
  return import(url).finally(() => URL.revokeObjectURL(url));
}

export function renderedPixels({ render }, { width, height }, options) {
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  render(context, width, height, options);
  return context.getImageData(0, 0, width, height);
}

export const gzippedSize = async (text) => (await gzip(text)).byteLength;

/** Why an export was refused. */
export const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It was not refused')),
    (error) => error,
  );
