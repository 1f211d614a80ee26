import '../../src/index.ts';
import { pixelsOf } from './compare.js';
import { mount, settle } from './sandbox.js';
import { snapshot } from './snapshot.js';

export { canvasOf, snapshot } from './snapshot.js';

export const svg = (content, attributes = 'viewBox="0 0 100 100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`;

export const SQUARE = svg('<rect x="20" y="20" width="60" height="60" fill="#c30"/>');
export const LINE = svg('<path d="M0 50H100" stroke="#00f" stroke-width="4"/>');

export const caseUrl = (name) => `/test/fixtures/cases/${name}`;

/** An element on the page, 100 px square unless `style` says otherwise, that has not been waited for. */
export function create(properties = {}) {
  return Object.assign(mount('<path-view style="width:100px;height:100px"></path-view>'), properties);
}

/** An element that has loaded and painted. `source` is markup or a URL. */
export async function show(source, properties = {}) {
  const view = create({ ...properties, [source.startsWith?.('/') ? 'svg' : 'source']: source });
  await view.ready;
  await settle();
  return view;
}

/** The complete outlines of some content in a 100 by 100 viewBox. */
export function outlines(content, properties) {
  return show(svg(content), { artwork: 'none', percentage: 1, ...properties });
}

/** The drawing of a source, from an element that is on no page. */
export function drawingOf(source, properties = {}) {
  return Object.assign(document.createElement('path-view'), { artwork: 'none', source }, properties).ready;
}

export async function failureOf(source) {
  const outcome = await drawingOf(source).catch((error) => error);
  if (!(outcome instanceof Error)) throw new Error('The source loaded, though it should not have');
  return outcome;
}

/** Red, green, blue and alpha of one pixel of the content box. */
export function colorAt(view, x, y) {
  const { data, width } = snapshot(view);
  return [...data.subarray((y * width + x) * 4).slice(0, 4)];
}

export const inkAt = (view, x, y) => colorAt(view, x, y)[3] > 100;

/** The inked stretches `[from, to]` along a row of pixels, or along a column with `{ x }`. */
export function runs(view, { x, y }) {
  const { data, width, height } = snapshot(view);
  const found = [];
  for (let i = 0; i < (y === undefined ? height : width); i++) {
    if (data[((y ?? i) * width + (x ?? i)) * 4 + 3] < 128) continue;
    if (found.at(-1)?.[1] === i) found.at(-1)[1]++;
    else found.push([i, i + 1]);
  }
  return found;
}

/** The browser's own rendering of some markup at a size. */
export async function rendering(markup, width = 100, height = 100) {
  const sized = markup.replace('<svg ', `<svg width="${width}" height="${height}" `);
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(sized)}` });
  await image.decode();
  return pixelsOf(image, width, height);
}
