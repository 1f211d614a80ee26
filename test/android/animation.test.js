import { expect } from 'chai';
import { Path } from '../../src/base/geometry/path.ts';
import { difference } from '../support/compare.js';
import { animated, animator, inline, pathBox, showDrawable, shownPixels, vector, xml } from '../support/drawables.js';
import { spy, steppedClock } from '../support/sandbox.js';
import { rendering, svg } from '../support/view.js';

const DOT = xml('path', { name: 'dot', pathData: 'M0 0H10V10H0Z', fillColor: '#000' });
const STAGE = vector(xml('group', { name: 'mover' }, DOT));
const slide = (attributes, ...children) =>
  animator({ propertyName: 'translateX', valueFrom: 0, valueTo: 80, ...attributes }, ...children);

/** Plays an animator on the dot's group, and checks where the dot is at each time. A place is x, or `[x, y]`. */
async function expectPlaces(animation, places) {
  const element = await showDrawable(animated(STAGE, { mover: animation }));
  const clock = steppedClock();
  element.start();
  let now = 0;
  for (const [time, place] of Object.entries(places)) {
    clock.step(time - now);
    now = time;
    const [x, y = 0] = [place].flat();
    expect(pathBox(element).x, `x at ${time}`).to.be.closeTo(x, 0.05);
    expect(pathBox(element).y, `y at ${time}`).to.be.closeTo(y, 0.05);
  }
}

describe('an animator', () => {
  it('takes 300 ms, and accelerates and decelerates, unless told otherwise', () =>
    expectPlaces(xml('objectAnimator', { propertyName: 'translateX', valueFrom: 0, valueTo: 80 }), {
      75: 40 * (1 - Math.SQRT1_2),
      150: 40,
      300: 80,
    }));

  it('waits out its offset once, and repeats', () =>
    expectPlaces(slide({ valueFrom: 20, startOffset: 200, repeatCount: 1 }), {
      100: 20,
      200: 20,
      700: 50,
      1450: 35,
      9000: 80,
    }));

  it('holds the first value of the animator that ends first, until one starts', () =>
    expectPlaces(
      xml(
        'set',
        {},
        slide({ valueFrom: 10, startOffset: 200 }),
        slide({ valueFrom: 30, startOffset: 400, duration: 100 }),
      ),
      { 0: 30, 150: 30, 200: 10 },
    ));

  it('goes back and forth for ever', () =>
    expectPlaces(slide({ repeatCount: 'infinite', repeatMode: 'reverse' }), {
      250: 20,
      1250: 60,
      2000: 0,
      100_250: 20,
    }));

  it('ends where it began after going there and back', () =>
    expectPlaces(slide({ repeatCount: 1, repeatMode: 'reverse' }), { 1000: 80, 5000: 0 }));

  it('keeps to whole numbers if asked', () =>
    expectPlaces(slide({ valueTo: 3, valueType: 'intType' }), { 600: 1, 1000: 3 }));

  it('follows a path at an even speed', () =>
    expectPlaces(animator({ propertyXName: 'translateX', propertyYName: 'translateY', pathData: 'M10 0H70V20' }), {
      0: [10, 0],
      500: [50, 0],
      875: [70, 10],
    }));

  it('goes through keyframes, each eased by its own interpolator', () => {
    const keyframes = [
      xml('keyframe', { fraction: 0.2, value: 40 }),
      xml('keyframe', { value: 0 }),
      xml('keyframe', { value: 80, interpolator: '@android:interpolator/accelerate_quad' }),
    ];
    const holders = [
      xml('propertyValuesHolder', { propertyName: 'translateX' }, ...keyframes),
      xml('propertyValuesHolder', { propertyName: 'translateY', valueTo: 10 }),
    ];
    return expectPlaces(animator({}, ...holders), { 100: [20, 1], 400: [20, 4], 800: [20, 8], 1000: [80, 10] });
  });
});

describe('a set', () => {
  const drop = animator({ propertyName: 'translateY', valueTo: 40, duration: 500 });

  it('plays together', () => expectPlaces(xml('set', {}, slide(), drop), { 250: [20, 20], 750: [60, 40] }));

  it('plays in sequence, each animator going on from the last value', () => {
    const back = animator({ propertyName: 'translateX', valueTo: 40, startOffset: 100 });
    return expectPlaces(xml('set', { ordering: 'sequentially' }, xml('set', {}, slide(), drop), back), {
      500: [40, 40],
      1050: [80, 40],
      1600: [60, 40],
      2100: [40, 40],
    });
  });

  it('lets an animator that takes no time set the value that another starts from', () =>
    expectPlaces(
      xml('set', {}, animator({ propertyName: 'translateX', valueTo: 80 }), slide({ valueTo: 40, duration: 0 })),
      { 500: 60 },
    ));
});

describe('an interpolator', () => {
  const cubic = (a, b, s) => 3 * s * (1 - s) * ((1 - s) * a + s * b) + s ** 3;
  for (const [name, interpolator, t, expected] of [
    ['with a factor', xml('accelerateInterpolator', { factor: 1.5 }), 0.5, 0.125],
    ['that overshoots', xml('overshootInterpolator', { tension: 3 }), 0.75, 1 + 0.0625 * (3 - 1)],
    ['with cycles', xml('cycleInterpolator', { cycles: 0.5 }), 0.25, Math.SQRT1_2],
    ['with one control point', xml('pathInterpolator', { controlX1: 1, controlY1: 0 }), 0.75, 0.25],
    [
      'with two',
      xml('pathInterpolator', { controlX1: 0.2, controlY1: 0.9, controlX2: 0.6, controlY2: 0.1 }),
      0.425,
      cubic(0.9, 0.1, 0.5),
    ],
    ['with a path', xml('pathInterpolator', { pathData: 'M0,0 L0.25,0.75 L1,1' }), 0.625, 0.875],
    ["of Android's, by its old name", '@android:anim/decelerate_interpolator', 0.5, 0.75],
    ["of Material's", '@android:interpolator/fast_out_slow_in', cubic(0.4, 0.2, 0.5), 0.5],
  ]) {
    it(name, () => {
      const animation =
        interpolator[0] === '@' ? slide({ interpolator }) : slide({}, inline('interpolator', interpolator));
      return expectPlaces(animation, { [Math.round(t * 1000)]: 80 * expected });
    });
  }
});

describe('half-way through its animation', () => {
  const BOX = 'M20 20H80V80H20Z';
  const shape = xml('path', { name: 'path', pathData: BOX, fillColor: '#f00', strokeColor: '#00f', strokeWidth: 4 });
  const clip = xml('clip-path', { name: 'clip', pathData: 'M0 0H100V100H0Z' });
  const base = vector(clip + xml('group', { name: 'group', rotation: 0, scaleX: 1 }, shape), { name: 'vector' });
  const twin = (attributes = '', d = BOX) =>
    `<g fill="red" stroke="blue" stroke-width="4"><path d="${d}" ${attributes}/></g>`;
  const halfGamma = Math.round(255 * 0.5 ** (1 / 2.2));

  for (const [target, propertyName, valueTo, expected, prepare = (markup) => markup] of [
    ['vector', 'alpha', 0, twin('opacity=".5"')],
    ['group', 'rotation', 20, twin('transform="rotate(10)"')],
    ['group', 'scaleX', 0, twin('transform="scale(.5 1)"')],
    ['group', 'scaleY', 0, twin('transform="scale(1 .5)"')],
    ['group', 'translateY', 20, twin('transform="translate(0 10)"')],
    [
      'group',
      'pivotX',
      100,
      twin('transform="translate(25) scale(.5 1)"'),
      (markup) => markup.replace('scaleX="1"', 'scaleX=".5"'),
    ],
    [
      'group',
      'pivotY',
      100,
      twin('transform="translate(0 25) scale(1 .5)"'),
      (markup) => markup.replace('scaleX="1"', 'scaleY=".5"'),
    ],
    ['path', 'pathData', 'M40 0H60V60H40z', twin('', 'M30 10H70V70H30Z')],
    ['path', 'fillColor', '#0f0', twin(`fill="rgb(${halfGamma},${halfGamma},0)"`)],
    ['path', 'strokeColor', '#000f', twin('stroke-opacity=".5"')],
    ['path', 'strokeWidth', 16, twin('stroke-width="10"')],
    ['path', 'fillAlpha', 0, twin('fill-opacity=".5"')],
    ['path', 'strokeAlpha', 0, twin('stroke-opacity=".5"')],
    ['path', 'trimPathStart', 0.75, twin('', 'M80 50V80H20V20')],
    ['path', 'trimPathEnd', 0.25, twin('', 'M20 20H80V80H50')],
    [
      'path',
      'trimPathOffset',
      0.25,
      twin('', 'M50 20H80V50'),
      (markup) => markup.replace('android:strokeWidth', 'android:trimPathEnd=".25" $&'),
    ],
    ['clip', 'pathData', 'M0 0H0V100H0Z', `<svg width="50">${twin()}</svg>`],
  ]) {
    it(`${propertyName} of a ${target} is half-way`, async () => {
      const element = await showDrawable(animated(prepare(base), { [target]: animator({ propertyName, valueTo }) }));
      element.seek(0.5);
      expect(difference(await rendering(svg(expected)), await shownPixels(element), 8).share).to.be.below(0.01);
    });
  }
});

describe('path data that only Android takes', () => {
  it('morphs', async () => {
    const [valueFrom, valueTo] = [0, 40].map((x) => `M${x},10ca10,10 0 0.000000 0.6 20,0z c`);
    const base = vector(xml('path', { name: 'cap', pathData: valueFrom, fillColor: '#000' }));
    const element = await showDrawable(
      animated(base, { cap: animator({ propertyName: 'pathData', valueFrom, valueTo }) }),
    );
    element.seek(0.5);
    const expected = await rendering(svg('<path d="M20 10a10 10 0 0 1 20 0z"/>'));
    expect(difference(expected, await shownPixels(element)).share).to.be.below(0.01);
  });
});

describe('a playing drawable', () => {
  it('asks for the motion preference, reads its tint and writes its still parts once', async () => {
    const still = xml('path', { pathData: 'M50 50H90V90Z', strokeColor: '#000', trimPathEnd: 0.5 });
    const base = vector(xml('group', { name: 'mover' }, DOT) + still);
    const element = await showDrawable(animated(base, { mover: slide() }), { tint: 'teal' });
    const clock = steppedClock();
    element.start();
    clock.step(100);
    const work = [
      spy(window, 'matchMedia'),
      spy(CanvasRenderingContext2D.prototype, 'createLinearGradient'),
      // Trimming a path writes a new one.
      spy(Path.prototype, 'toString'),
    ];
    for (let frame = 0; frame < 4; frame++) clock.step(100);
    expect(pathBox(element).x).to.be.closeTo(40, 0.05);
    expect(work.map((calls) => calls.length)).to.deep.equal([0, 0, 0]);
  });
});
