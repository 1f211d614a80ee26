/** The browser's side of `checkLottie`. */
import '../../src/index.ts';
import { toLottie } from '../../src/export/index.ts';
import { isBlank, QUARTER_PIXEL, sideBySide, worstDifference } from '../support/compare.js';
import { PLAYERS } from '../support/lottie-players.js';
import { snapshot } from '../support/snapshot.js';

const SIDE = 200;
const FRAMES = 240;
const MOMENTS = [0.25, 0.5, 0.75, 1];

const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** The JSON of one file, and for each player its worst share of differing pixels, with a strip if that is over `limit`. */
export async function judge(svg, attributes, limit) {
  const view = document.createElement('path-view');
  const all = { duration: (FRAMES / 60) * 1000, easing: 'linear', ...attributes };
  for (const [name, value] of Object.entries(all)) view.setAttribute(name, value);
  const { aspectRatio } = await Object.assign(view, { svg }).ready.catch(() => ({}));
  if (!aspectRatio) return { apart: 'not loaded' };
  const [width, height] = [aspectRatio, 1 / aspectRatio].map((ratio) => Math.ceil(SIDE * Math.min(ratio, 1)));
  document.body.replaceChildren(Object.assign(view, { style: `width:${width}px;height:${height}px` }));
  // Loading again makes the element lay out its artwork for this box before it is ready.
  await Object.assign(view, { svg: null }, { svg }).ready;

  const expected = [];
  for (const percentage of MOMENTS) {
    view.percentage = percentage;
    await nextFrame();
    expected.push(snapshot(view));
  }
  if (expected.every(isBlank)) return { apart: 'blank' };
  const file = await toLottie(view, { onWarning() {} }).catch((error) => error);
  if (file instanceof Error) return { failure: file.message };

  const frames = MOMENTS.map((at) => (at < 1 ? at * FRAMES : file.op - 1));
  const players = {};
  for (const [name, play] of Object.entries(PLAYERS)) {
    const actual = await play(file, frames);
    const pairs = MOMENTS.map((at, i) => ({ at, expected: expected[i], actual: actual[i] }));
    const { share, at, map } = worstDifference(pairs, QUARTER_PIXEL);
    const strip = share >= limit ? sideBySide(...actual, expected[MOMENTS.indexOf(at)], map) : undefined;
    players[name] = { share, at, strip };
  }
  return { json: JSON.stringify(file), players };
}
