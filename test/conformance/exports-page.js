/** The browser's side of `checkExports`. */
import '../../src/index.ts';
import { toAnimatedSvg, toBlob, toCanvasCode } from '../../src/export/index.ts';
import { isBlank, QUARTER_PIXEL, sideBySide, worstDifference } from '../support/compare.js';
import { blobPixels, gzippedSize, importCode, renderedPixels, svgPixels } from '../support/exports.js';
import { snapshot } from '../support/snapshot.js';

const SIDE = 200;
export const DURATION = 1000;
const MAX_DIFFERENCE = 0.02;

/** Each gives a function from a percentage to pixels. */
const EXPORTS = {
  toBlob: async (view) => ({ frame: async (percentage) => blobPixels(await toBlob(view, { percentage })) }),
  async toAnimatedSvg(view) {
    const text = await toAnimatedSvg(view);
    return { text, frame: (percentage) => svgPixels(text, percentage < 1 ? percentage * DURATION : 2 * DURATION) };
  },
  async toCanvasCode(view, size) {
    const text = await toCanvasCode(view);
    const module = await importCode(text);
    return { text, frame: (percentage) => renderedPixels(module, size, { percentage }) };
  },
};

const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

const allApart = (apart) => Object.fromEntries(Object.keys(EXPORTS).map((name) => [name, { apart }]));

/** An element that shows a file, with its pixels at some percentages, or else why the file is counted `apart`. */
export async function framesOf(svg, percentages, attributes = {}) {
  const view = Object.assign(document.createElement('path-view'), { svg, duration: DURATION, artwork: 'none' });
  const { aspectRatio } = await view.ready.catch(() => ({}));
  if (!aspectRatio) return { apart: 'not loaded' };
  const [width, height] = [aspectRatio, 1 / aspectRatio].map((ratio) => Math.ceil(SIDE * Math.min(ratio, 1)));
  document.body.replaceChildren(
    Object.assign(view, { style: `width:${width}px;height:${height}px`, artwork: 'after' }),
  );
  for (const [name, value] of Object.entries(attributes)) view.setAttribute(name, value);
  // Loading again makes the element lay out its artwork for this box before it is ready.
  await Object.assign(view, { svg: null }, { svg }).ready;

  const expected = new Map();
  for (const percentage of percentages) {
    view.percentage = percentage;
    await nextFrame();
    expected.set(percentage, snapshot(view));
  }
  return [...expected.values()].every(isBlank) ? { apart: 'blank' } : { view, size: { width, height }, expected };
}

/** A verdict for each export of one file, half-way and at the end. */
export async function judge(svg) {
  const { apart, view, size, expected } = await framesOf(svg, [0.5, 1]);
  if (apart) return allApart(apart);
  const verdicts = {};
  for (const [name, run] of Object.entries(EXPORTS)) {
    verdicts[name] = await run(view, size).then(
      (result) => compare(expected, result),
      ({ name: kind, message }) => (kind === 'NotSupportedError' ? { apart: 'refused' } : { failure: message }),
    );
  }
  return verdicts;
}

export async function compare(expected, { text, frame }) {
  const bytes = text && (await gzippedSize(text));
  const frames = [];
  for (const [at, wanted] of expected) frames.push({ at, expected: wanted, actual: await frame(at) });
  const worst = worstDifference(frames, QUARTER_PIXEL);
  if (worst.share < MAX_DIFFERENCE) return { bytes, close: worstDifference(frames).share < MAX_DIFFERENCE };
  const failure = `${(worst.share * 100).toFixed(1)}% of painted pixels differ at ${worst.at}`;
  return { bytes, failure, picture: sideBySide(worst.expected, worst.actual, worst.map) };
}
