/** The browser's side of the conformance run: lays out a batch of files, and judges a screenshot of it. */
import '../../src/index.ts';
import { countInk, difference, isBlank, overlap, pixelsOf, sideBySide } from '../support/compare.js';
import { outlineReference } from './reference.js';

const SIDE = 200;
const PITCH = SIDE + 40;
const OUTLINE = { trace: 'geometry', artwork: 'none', pathColor: '#000', pathWidth: 2, percentage: 1 };

let rows = [];

/** Each file gets a row of four cells: `<img>`, the last frame, the browser's outlines, and ours. */
export async function layOut(urls, settings) {
  document.body.replaceChildren();
  rows = await Promise.all(urls.map((url, row) => layOutRow(url, row, settings)));
  await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
}

async function layOutRow(url, row, settings) {
  const image = await loadImage(url);
  const { root, box } = image ? await describeFile(url, image) : { box: { width: SIDE, height: SIDE } };
  const place = (element, column) => {
    const { width, height } = box;
    element.style = `position:absolute;left:${column * PITCH + 20}px;top:${row * PITCH + 20}px;width:${width}px;height:${height}px`;
    // A layer of its own, because a shape that crosses one of the page's tiles is anti-aliased a little differently.
    element.style.willChange = 'transform';
    return document.body.appendChild(element);
  };
  const create = (column, own) =>
    place(Object.assign(document.createElement('path-view'), own, settings, { svg: url }), column);

  const [view, outlined] = [create(1, {}), create(3, OUTLINE)];
  const error = await Promise.all([view.ready, outlined.ready]).then(
    () => undefined,
    ({ message }) => message,
  );
  if (!image) return { box, apart: 'the browser cannot show it' };
  if (error) return { box, error };

  const canvas = view.shadowRoot.querySelector('canvas');
  if (canvas.width && countInk(pixelsOf(canvas))) return { box, error: 'it is not blank before its run' };
  if (!(await view.animator().duration(40).fillDuration(20).start().finished))
    return { box, error: 'its run did not end' };

  // An image with no viewBox is not fitted as we fit it, so the browser is given the same one.
  const fitted = root.viewBox.baseVal.width > 0 && root.viewBox.baseVal.height > 0;
  if (!fitted) root.setAttribute('viewBox', Object.values(view.drawing.viewBox).join(' '));
  place(fitted ? image : await loadMarkup(new XMLSerializer().serializeToString(root)), 0);
  const { markup, reason } = outlineReference(root);
  if (markup) place(await loadMarkup(markup), 2);
  return { box, reason };
}

async function describeFile(url, { naturalWidth, naturalHeight }) {
  const request = Object.assign(new XMLHttpRequest(), { responseType: 'document' });
  request.open('GET', url);
  await new Promise((resolve) => ((request.onloadend = resolve), request.send()));
  const scale = SIDE / Math.max(naturalWidth, naturalHeight);
  const [width, height] = [naturalWidth, naturalHeight].map((side) => Math.round(side * scale) || SIDE);
  return { root: request.response.documentElement, box: { width, height } };
}

function loadImage(src) {
  const image = Object.assign(new Image(), { src });
  return image.decode().then(
    () => image,
    () => undefined,
  );
}

function loadMarkup(markup) {
  return loadImage(`data:image/svg+xml,${encodeURIComponent(markup)}`);
}

export async function judge(screenshot) {
  const sheet = await loadImage(`data:image/png;base64,${screenshot}`);
  return rows.map(({ box, apart, error, reason }, row) => {
    if (apart) return { artwork: { apart }, outline: { apart } };
    if (error) return { artwork: { failure: error }, outline: { failure: error } };
    const cell = (column) => pixelsOf(sheet, box.width, box.height, column * PITCH + 20, row * PITCH + 20);
    const check = (column, compare, passes, describe) => {
      const [expected, actual] = [cell(column), cell(column + 1)];
      if (isBlank(expected) && isBlank(actual)) return { apart: 'blank' };
      const { share, map } = compare(expected, actual);
      const failure = `${(share * 100).toFixed(1)}% of ${describe}`;
      return passes(share) ? {} : { failure, picture: sideBySide(expected, actual, map) };
    };
    return {
      artwork: check(0, difference, (share) => share <= 0.005, 'painted pixels differ'),
      outline: reason ? { apart: reason } : check(2, overlap, (share) => share >= 0.98, 'the ink agrees'),
    };
  });
}
