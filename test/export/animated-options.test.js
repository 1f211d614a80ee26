import { expect } from 'chai';
import '../../src/elements/text/index.ts';
import { toAnimatedSvg, toBlob } from '../../src/export/index.ts';
import { difference, QUARTER_PIXEL, worstDifference } from '../support/compare.js';
import { blobPixels, svgPixels } from '../support/exports.js';
import { mount } from '../support/sandbox.js';
import { DRAWINGS, THREE_SHAPES } from '../support/scenes.js';
import { LINE, show, svg } from '../support/view.js';

const TIMES = { duration: 1000, fillDuration: 0 };

/** White on blue, and near black on orange: each page loses one of the inks. */
const BADGES = svg(
  `<rect x="5" y="5" width="90" height="40" fill="#26d"/><circle cx="50" cy="25" r="12" fill="#fff"/>
  <rect x="5" y="55" width="90" height="40" fill="#f80"/><circle cx="50" cy="75" r="12" fill="#111"/>
  <path d="M12 25H30" stroke="#fff" stroke-width="10"/><path d="M12 75H30" stroke="#111" stroke-width="10"/>`,
);

/** The file as it is on a page of one scheme, whichever the browser prefers. */
const inScheme = (markup, scheme) =>
  markup.replace('(prefers-color-scheme:dark)', scheme === 'dark' ? 'all' : 'not all');

const pixelAt = ({ data, width }, x, y) => [...data.subarray(4 * (y * width + x)).slice(0, 4)];

async function expectLikeStills(markup, view, options) {
  const frames = [];
  for (const percentage of [0.4, 0.95, 1]) {
    const expected = await blobPixels(await toBlob(view, { ...options, percentage }));
    frames.push({
      at: percentage,
      expected,
      actual: await svgPixels(markup, percentage < 1 ? 1000 * percentage : 2000),
    });
  }
  const { share, at } = worstDifference(frames, QUARTER_PIXEL);
  expect(share, `at ${at}`).to.be.below(0.02);
}

describe('an animated SVG has the frames of a still', () => {
  for (const [name, source, settings, options] of [
    ['a width', THREE_SHAPES, {}, { width: 300 }],
    ['another ratio', THREE_SHAPES, {}, { width: 300, height: 160 }],
    ['a margin round a backdrop', DRAWINGS['a backdrop, and a line whose ink changes'], {}, { padding: 20 }],
    ['a margin round a cropped picture', THREE_SHAPES, { viewBox: '20 20 60 60' }, { width: 200, padding: '10%' }],
    [
      'a margin that an outline spills into',
      svg('<circle cx="50" cy="50" r="50"/>'),
      { pathWidth: 12 },
      { padding: 9 },
    ],
    ['a dark background', BADGES, {}, { width: 200, background: '#111' }],
  ]) {
    it(`with ${name}`, async () => {
      const view = await show(source, { ...TIMES, ...settings });
      await expectLikeStills(await toAnimatedSvg(view, options), view, options);
    });
  }

  it('on a background, which fills the margin, with ink that shows there', async () => {
    const view = await show(BADGES, { ...TIMES, pathWidth: 4 });
    const pixels = await svgPixels(await toAnimatedSvg(view, { background: '#111', padding: 10 }), 995);
    expect([pixelAt(pixels, 1, 1), pixelAt(pixels, 72, 85)]).to.deep.equal([
      [17, 17, 17, 255],
      [255, 136, 0, 255],
    ]);
  });
});

describe('an animated SVG for both colour schemes', () => {
  for (const settings of [{}, { sequence: 'natural', brush: 'neon' }, { artwork: 'each' }]) {
    it(`has the ink of an element on each page, with ${JSON.stringify(settings)}`, async () => {
      const on = (page) =>
        show(BADGES, { ...TIMES, ...settings, style: `width:200px;height:200px;background:${page}` });
      const markup = await toAnimatedSvg(await on('#888'), { colorScheme: 'auto' });
      await expectLikeStills(inScheme(markup, 'light'), await on('#fff'));
      await expectLikeStills(inScheme(markup, 'dark'), await on('#121212'));
      const [light, dark] = [inScheme(markup, 'light'), inScheme(markup, 'dark')];
      expect(difference(await svgPixels(light, 950), await svgPixels(dark, 950)).share).to.be.above(0.05);
    });
  }

  it('has each line once where only its colour differs', async () => {
    const view = await show(BADGES.replace(/<path.*\/>/, ''));
    const count = async (options) => (await toAnimatedSvg(view, options)).match(/<path|<image/g).length;
    expect(await count({ colorScheme: 'auto' })).to.equal(await count());
  });

  for (const [color, onLight, onDark] of [
    ['#000', [0, 0, 0], [224, 224, 224]],
    ['#fff', [31, 31, 31], [255, 255, 255]],
    ['#c30', [204, 51, 0], [204, 51, 0]],
  ]) {
    it(`keeps a currentColor of ${color} legible`, async () => {
      const style = `width:100px;height:100px;color:${color}`;
      const text = Object.assign(mount(`<path-text style="font:80px serif;color:${color}">█</path-text>`), TIMES);
      await text.ready;
      for (const [view, times] of [
        [await show(LINE.replace('#00f', 'currentColor'), { ...TIMES, style }), [800, 2000]],
        [await show(LINE, { ...TIMES, style, pathColor: 'currentColor' }), [800]],
        [text, [2000]],
      ]) {
        const markup = await toAnimatedSvg(view, { colorScheme: 'auto' });
        for (const [scheme, expected] of Object.entries({ light: onLight, dark: onDark })) {
          for (const time of times) {
            const pixels = await svgPixels(inScheme(markup, scheme), time);
            expect(pixelAt(pixels, pixels.width >> 1, pixels.height >> 1)).to.deep.equal([...expected, 255]);
          }
        }
      }
    });
  }
});

it('toAnimatedSvg names a bad option', async () => {
  const view = await show(LINE);
  for (const [options, message] of [
    [{ width: -1 }, /^RangeError: width/],
    [{ width: 40, padding: 20 }, /^RangeError: A padding of 20/],
    [{ background: 'currentColor' }, /^TypeError: background/],
    [{ colorScheme: 'dusk' }, /^RangeError: colorScheme .* "dusk"/],
  ]) {
    expect(`${await toAnimatedSvg(view, options).catch((error) => error)}`).to.match(message);
  }
});
