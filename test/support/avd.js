import '../../src/elements/android/index.ts';
import { loadDrawable } from '../../src/read/android/load.ts';
import { svgPixels } from './exports.js';

/** Loads a file in a `<vector-drawable>`. Gives its `length`, and a function from milliseconds to its pixels. */
export async function playDrawable(xml, { width, height }) {
  const { length, endless, warnings } = await loadDrawable(xml, {});
  if (warnings.length) throw new Error(warnings[0]);
  const element = Object.assign(document.createElement('vector-drawable'), { src: xml });
  await document.body.appendChild(element).ready;
  element.remove();
  const pixelsAt = (time) => {
    element.seek(Math.min(time / length, 1) || 0);
    const copy = element.shadowRoot.querySelector('svg').cloneNode(true);
    copy.setAttribute('width', width);
    copy.setAttribute('height', height);
    return svgPixels(new XMLSerializer().serializeToString(copy), 0);
  };
  return { length, endless, pixelsAt };
}
