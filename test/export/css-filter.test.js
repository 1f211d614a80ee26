import { expect } from 'chai';
import { toAnimatedSvg, toBlob, toCanvasCode, toVideo } from '../../src/export/index.ts';
import { blobPixels, svgPixels } from '../support/exports.js';
import { gifFrames, shownAt } from '../support/gif.js';
import { show, svg } from '../support/view.js';

const HAS_FILTER = 'filter' in CanvasRenderingContext2D.prototype;
const BOX = svg('<rect x="20" y="20" width="40" height="40" fill="#c30"/>');
const SHADOW = 'invert(1) drop-shadow(1em 20px currentcolor)';
const [INVERSE, BLUE, WHITE, NONE] = [
  [0x33, 0xcc, 0xff, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
  [0, 0, 0, 0],
];

const styleWith = (filter) => `width:100px;height:100px;font-size:20px;color:blue;filter:${filter}`;
const filtered = (filter, settings) =>
  show(BOX, { style: styleWith(filter), percentage: 1, duration: 80, fillDuration: 40, ...settings });
const colorAt = ({ data, width }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];
const lastOfSvg = async (view, size) => svgPixels(await toAnimatedSvg(view), 1000, size);

function expectNear(actual, expected, most = 3) {
  expect(
    Math.max(...actual.map((value, i) => Math.abs(value - expected[i]))),
    `${actual} for ${expected}`,
  ).to.be.at.most(most);
}

/** The box lies from 20 to 60, and its shadow from 40 to 80. */
function expectShadow(frame, scale, ground) {
  expectNear(colorAt(frame, 30 * scale, 30 * scale), INVERSE);
  expectNear(colorAt(frame, 78 * scale, 78 * scale), BLUE);
  expectNear(colorAt(frame, 82 * scale, 78 * scale), ground);
}

async function expectRefusal(promise, words) {
  const error = await promise.then(
    () => expect.fail('It was not refused'),
    (cause) => cause,
  );
  expect(error.name).to.equal('NotSupportedError');
  expect(error.message).to.match(words);
}

describe('a CSS filter on the element', () => {
  (HAS_FILTER ? describe : describe.skip)('on a canvas that has filters', () => {
    it('is in a still, grows with the picture, and leaves the background alone', async () => {
      const view = await filtered(SHADOW);
      expectShadow(await blobPixels(await toBlob(view)), 1, NONE);
      expectShadow(await blobPixels(await toBlob(view, { width: 300, background: 'white' })), 3, WHITE);
      const wide = await blobPixels(await toBlob(view, { width: 400, height: 100 }));
      expect([colorAt(wide, 150 + 78, 78), colorAt(wide, 150 + 82, 78)]).to.deep.equal([BLUE, NONE]);
    });

    it('is in a GIF', async () => {
      const frames = await gifFrames(await toVideo(await filtered(SHADOW), { format: 'gif', width: 200 }));
      expectShadow(shownAt(frames, 500), 2, WHITE);
    });

    it('is refused where it would have to stretch', async () => {
      const view = await filtered('blur(2px)', { preserveAspectRatio: 'none' });
      await expectRefusal(toBlob(view, { width: 300, height: 100 }), /blur\(2px\).*stretches/);
    });

    for (const filter of [
      'blur(4px)',
      'drop-shadow(-6px 4px 3px #00f8)',
      'brightness(1.4) contrast(60%)',
      'grayscale(0.7)',
      'sepia(0.6) opacity(0.5)',
      'saturate(0.4) hue-rotate(0.3turn) invert(0.2)',
    ]) {
      it(`is the browser's own ${filter} in an animated SVG`, async () => {
        const context = Object.assign(document.createElement('canvas'), { width: 100, height: 100 }).getContext('2d');
        Object.assign(context, { filter, fillStyle: '#c30' }).fillRect(20, 20, 40, 40);
        const frames = [await lastOfSvg(await filtered(filter)), context.getImageData(0, 0, 100, 100)];
        for (const x of [11, 16, 23, 40]) {
          const [actual, expected] = frames.map((frame) => colorAt(frame, x, 40));
          const premultiplied = (color) => color.map((value, i) => (i < 3 ? (value * color[3]) / 255 : value));
          expectNear(premultiplied(actual), premultiplied(expected), x < 40 ? 10 : 3);
        }
      });
    }
  });

  it('is refused in a still and a video by a canvas without filters', async () => {
    const view = await filtered('sepia(1)');
    const { prototype } = CanvasRenderingContext2D;
    const own = Object.getOwnPropertyDescriptor(prototype, 'filter');
    delete prototype.filter;
    try {
      await expectRefusal(toBlob(view), /canvas.*CSS filter sepia\(1\)/);
      await expectRefusal(toVideo(view, { format: 'gif' }), /canvas.*CSS filter sepia\(1\)/);
    } finally {
      if (own) Object.defineProperty(prototype, 'filter', own);
    }
  });

  it('is in an animated SVG, at any size', async () => {
    const view = await filtered(SHADOW);
    expectShadow(await lastOfSvg(view), 1, NONE);
    expectShadow(await lastOfSvg(view, { width: 300, height: 300 }), 3, NONE);
  });

  it('is refused in canvas code, also for an element on no page', async () => {
    const view = await filtered('grayscale(1)');
    await expectRefusal(toCanvasCode(view), /Canvas code.*CSS filter grayscale\(1\)/);
    view.remove();
    await expectRefusal(toCanvasCode(view), /CSS filter grayscale\(1\)/);
  });

  it('is refused by all if it refers to the page', async () => {
    const view = await filtered('blur(1px) url("#a(b")');
    for (const run of [toBlob, toVideo, toAnimatedSvg, toCanvasCode]) await expectRefusal(run(view), /filter.*url\(/);
  });

  it('is no obstacle if it changes nothing', async () => {
    const plain = await toCanvasCode(await filtered('none'));
    expect(await toCanvasCode(await filtered('blur(0) grayscale(0) brightness(100%)'))).to.equal(plain);
  });
});
