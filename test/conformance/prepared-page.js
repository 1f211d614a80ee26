/** The browser's side of `checkPrepared`. */
import '../../src/index.ts';
import '../../src/elements/player/index.ts';
import { toPrepared } from '../../src/export/index.ts';
import { isBlank, QUARTER_PIXEL, sideBySide, worstDifference } from '../support/compare.js';
import { gzippedSize } from '../support/exports.js';
import { snapshot } from '../support/snapshot.js';

const SIDE = 400;
const MOMENTS = [0.25, 0.5, 0.75, 1];
const MAX_DIFFERENCE = 0.01;

const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** Shows an element in a box, and gives its frames. */
async function framesOf(element, style) {
  document.body.replaceChildren(Object.assign(element, { style }));
  await element.ready;
  const frames = [];
  for (const percentage of MOMENTS) {
    element.percentage = percentage;
    await nextFrame();
    frames.push(snapshot(element));
  }
  return frames;
}

/** Compares the player with the element. The file is made on a white page, and both then play on `page`. */
export async function judge(svg, attributes, page) {
  const create = () => {
    const element = Object.assign(document.createElement('path-view'), { svg });
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return element;
  };
  const view = create();
  document.body.replaceChildren(view);
  document.body.style.background = 'white';
  const { aspectRatio } = await view.ready.catch(() => ({}));
  if (!aspectRatio) return { apart: 'not loaded' };
  const [width, height] = [aspectRatio, 1 / aspectRatio].map((ratio) => Math.ceil(SIDE * Math.min(ratio, 1)));
  const style = `width:${width}px;height:${height}px`;
  const file = await toPrepared(view);
  const ratio = file.size / (await gzippedSize(await (await fetch(svg)).text()));

  document.body.style.background = page;
  const expected = await framesOf(create(), style);
  if (expected.every(isBlank)) return { apart: 'blank' };
  const src = URL.createObjectURL(file);
  const actual = await framesOf(Object.assign(document.createElement('path-player'), { src }), style);
  URL.revokeObjectURL(src);
  const frames = MOMENTS.map((at, i) => ({ at, expected: expected[i], actual: actual[i] }));
  const worst = worstDifference(frames, QUARTER_PIXEL);
  if (worst.share < MAX_DIFFERENCE) return { ratio };
  const failure = `${(worst.share * 100).toFixed(1)}% of painted pixels differ at ${worst.at}`;
  return { ratio, failure, picture: sideBySide(worst.expected, worst.actual, worst.map) };
}
