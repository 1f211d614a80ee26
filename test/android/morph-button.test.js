import { expect } from 'chai';
import { countInk, difference } from '../support/compare.js';
import { animated, animator, pathBox, shownPixels, vector, xml } from '../support/drawables.js';
import { serve } from '../support/mock.js';
import { consoleWarnings, mount, preferReducedMotion, settle, steppedClock, until } from '../support/sandbox.js';

const dot = (pathData) => xml('group', { name: 'mover' }, xml('path', { pathData, fillColor: '#f00' }));
const sliding = (valueFrom, valueTo) =>
  animated(vector(dot('M0 0H10V10H0Z')), { mover: animator({ propertyName: 'translateX', valueFrom, valueTo }) });
const PAIR = { startDrawable: sliding(0, 80), endDrawable: sliding(80, 0) };
const placeOf = (button) => Math.round(pathBox(button).x);

async function create(properties = {}, attributes = '') {
  const button = Object.assign(mount(`<morph-button ${attributes}></morph-button>`), properties);
  button.heard = [];
  button.addEventListener('statechange', ({ detail }) => button.heard.push(detail));
  button.addEventListener('error', ({ detail }) => button.heard.push(detail.message));
  await button.ready;
  await settle();
  return button;
}

describe('<morph-button>', () => {
  it('toggles on a click, says so at once, and plays the drawable of the state that it leaves', async () => {
    const button = await create({ ...PAIR, endDrawable: sliding(80, 40) });
    const clock = steppedClock();
    button.click();
    expect([button.state, button.ariaPressed, button.heard]).to.deep.equal([
      'end',
      'true',
      [{ state: 'end', animating: true }],
    ]);
    clock.step(250);
    expect(placeOf(button)).to.equal(20);
    clock.step(750);
    expect([placeOf(button), clock.pending]).to.deep.equal([80, 0]);
    button.toggle();
    clock.step(500);
    expect([button.state, button.ariaPressed, placeOf(button)]).to.deep.equal(['start', 'false', 60]);
  });

  it('turns round where it is on a click in mid-morph', async () => {
    const button = await create(PAIR);
    const clock = steppedClock();
    const places = [750, 0, 250, 0, 125, 9999].map((ms) => {
      if (!ms || ms === 750) button.click();
      clock.step(ms);
      return placeOf(button);
    });
    expect([places, button.state]).to.deep.equal([[60, 60, 40, 40, 50, 80], 'end']);
  });

  it('changes at once by setState and state, and only tells of a change', async () => {
    const button = await create(PAIR, 'state="END"');
    expect([button.state, placeOf(button)]).to.deep.equal(['end', 80]);
    button.setState('end', true);
    button.setState('start');
    expect(placeOf(button)).to.equal(0);
    button.state = 'end';
    expect(button.heard).to.deep.equal(['start', 'end'].map((state) => ({ state, animating: false })));
    expect(() => button.setState('middle')).to.throw(RangeError, /start, end/);
  });

  it('does not animate under reduced motion', async () => {
    const button = await create(PAIR);
    preferReducedMotion();
    button.click();
    expect([placeOf(button), button.heard]).to.deep.equal([80, [{ state: 'end', animating: false }]]);
  });

  it('takes neither click nor focus while disabled', async () => {
    const button = await create({ disabled: true });
    button.click();
    button.focus();
    expect([button.state, document.activeElement === button]).to.deep.equal(['start', false]);
    button.removeAttribute('disabled');
    button.click();
    button.focus();
    expect([button.disabled, button.state, document.activeElement === button]).to.deep.equal([false, 'end', true]);
  });

  it('swaps drawables that are not animated', async () => {
    const button = await create({ startDrawable: vector(dot('M0 0H9V9Z')), endDrawable: vector(dot('M50 0H59V9Z')) });
    button.click();
    expect([placeOf(button), button.heard[0].animating]).to.deep.equal([50, false]);
  });

  it('still toggles with a drawable that fails or is not set, and reports it', async () => {
    consoleWarnings();
    const clock = steppedClock();
    for (const [endDrawable, report] of [
      [await serve('', { status: 404 }), /file.svg.*404/],
      [undefined, /end-drawable is not set/],
    ]) {
      const button = await create({ ...PAIR, endDrawable });
      await until(() => button.heard.length);
      expect(button.heard).to.have.length(1);
      expect(button.heard[0]).to.match(report);
      const places = [1000, 250].map((ms) => (button.click(), clock.step(ms), placeOf(button)));
      expect([places, button.state]).to.deep.equal([[80, 60], 'start']);
    }
  });

  it('takes tints', async () => {
    const button = await create(PAIR, 'foreground-tint="#00f" background-tint="rgb(1, 2, 3)"');
    expect([...(await shownPixels(button)).data.subarray(0, 4)]).to.deep.equal([0, 0, 255, 255]);
    expect(getComputedStyle(button).backgroundColor).to.equal('rgb(1, 2, 3)');
  });

  for (const [scaleType, box, expected] of [
    ['fitCenter', [400, 200], [100, 0, 200, 200]],
    ['fit-start', [400, 200], [0, 0, 200, 200]],
    ['FIT_END', [400, 200], [200, 0, 200, 200]],
    ['fitXY', [400, 200], [0, 0, 400, 200]],
    ['center', [400, 50], [150, -25, 100, 100]],
    ['center-crop', [400, 200], [0, -100, 400, 400]],
    ['center-inside', [400, 200], [150, 50, 100, 100]],
    ['center-inside', [400, 50], [175, 0, 50, 50]],
    ['matrix', [400, 200], [0, 0, 100, 100]],
  ]) {
    it(`places its picture by ${scaleType} in ${box.join(' by ')}`, async () => {
      const whole = vector(dot('M0 0H100V100H0Z'));
      const style = `width:${box[0]}px;height:${box[1]}px`;
      const button = await create({ startDrawable: whole, endDrawable: whole, scaleType, style });
      expect(Object.values(pathBox(button))).to.deep.equal(expected);
    });
  }

  for (const morph of ['play-pause', 'play-stop', 'drawer-arrow']) {
    it(`morphs ${morph} there and back with no jump`, async () => {
      const button = await create({ morph });
      expect([button.offsetWidth, button.offsetHeight]).to.deep.equal([48, 48]);
      const clock = steppedClock();
      const frames = [await shownPixels(button)];
      for (const ms of [100, 99, 1, 100, 99, 1]) {
        if (ms === 100) button.click();
        clock.step(ms);
        frames.push(await shownPixels(button));
      }
      const gap = (one, other) => difference(frames[one], frames[other], 70).share;
      expect(countInk(frames[0])).to.be.above(500);
      expect(Math.min(gap(0, 1), gap(1, 3), gap(0, 3), gap(3, 4))).to.be.above(0.2);
      expect(Math.max(gap(2, 3), gap(5, 6), gap(0, 6))).to.be.below(0.01);
    });
  }
});
