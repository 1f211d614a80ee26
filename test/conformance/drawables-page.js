import { loadVectorDrawable } from '../../src/elements/android/index.ts';
import { loadDrawable } from '../../src/read/android/load.ts';
import '../../src/index.ts';

const [SIDE, FRAMES] = [96, 9];

/** Both elements must load the drawable. */
export async function judge(url, res) {
  const [element, view] = ['vector-drawable', 'path-view'].map((tag) => document.createElement(tag));
  document.body.replaceChildren(element, view);
  try {
    const { length } = await loadDrawable(url, { res });
    await Object.assign(element, { res, src: url }).ready;
    await Object.assign(view, { source: await loadVectorDrawable(url, { res }) }).ready;
    return length ? { sheet: await stripOf(element) } : {};
  } catch ({ message }) {
    return { failure: message };
  }
}

/** On grey, where both white and black icons show. */
async function stripOf(element) {
  const canvas = Object.assign(document.createElement('canvas'), { width: SIDE * FRAMES, height: SIDE });
  const context = Object.assign(canvas.getContext('2d'), { fillStyle: '#9aa3ad' });
  context.fillRect(0, 0, canvas.width, SIDE);
  for (let i = 0; i < FRAMES; i++) {
    element.seek(i / (FRAMES - 1));
    const copy = element.shadowRoot.querySelector('svg').cloneNode(true);
    for (const name of ['width', 'height']) copy.setAttribute(name, SIDE - 8);
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
    await image.decode();
    context.drawImage(image, i * SIDE + 4, 4);
  }
  return canvas.toDataURL();
}
