import { expect } from 'chai';
import {
  animated,
  animator,
  pathBox,
  pictureOf,
  showDrawable,
  shownPixels,
  vector,
  xml,
} from '../support/drawables.js';
import { serve } from '../support/mock.js';
import { mount, preferReducedMotion, record, settle, steppedClock, until } from '../support/sandbox.js';

const DOT = xml('group', { name: 'mover' }, xml('path', { pathData: 'M0 0H10V10H0Z', fillColor: '#f00' }));
const sliding = (attributes) =>
  animated(vector(DOT), { mover: animator({ propertyName: 'translateX', valueTo: 80, ...attributes }) });
const placeOf = (element) => Math.round(pathBox(element).x);
const create = (attributes = '') => mount(`<vector-drawable ${attributes}></vector-drawable>`);
const cornerOf = async (element) => [...(await shownPixels(element)).data.subarray(0, 4)];

describe('<vector-drawable>', () => {
  it('sizes like an image', async () => {
    const src = vector(DOT, { width: '60dp', height: '30dp' });
    for (const [style, expected] of Object.entries({
      '': [60, 30],
      'width:120px': [120, 60],
      'height:60px': [120, 60],
      'width:20px;padding:5px': [30, 20],
    })) {
      const { width, height } = (await showDrawable(src, { style })).getBoundingClientRect();
      expect([width, height], style).to.deep.equal(expected);
    }
  });

  it('keeps its ratio in a box of another', async () => {
    const element = await showDrawable(vector(DOT), { style: 'width:400px;height:200px' });
    expect(pathBox(element)).to.deep.equal({ x: 100, y: 0, width: 20, height: 20 });
  });

  it('mirrors in right-to-left text if the file asks for it', async () => {
    expect(placeOf(await showDrawable(vector(DOT, { autoMirrored: true }), { dir: 'rtl' }))).to.equal(90);
    expect(placeOf(await showDrawable(vector(DOT), { dir: 'rtl' }))).to.equal(0);
  });

  it("takes a tint, and the element's colour for a theme reference", async () => {
    const element = await showDrawable(vector(DOT, { tint: '?attr/colorControlNormal' }), { style: 'color:#00f' });
    expect(await cornerOf(element)).to.deep.equal([0, 0, 255, 255]);
    await Object.assign(element, { tint: 'lime' }).updateComplete;
    expect(await cornerOf(element)).to.deep.equal([0, 255, 0, 255]);
    await Object.assign(element, { tint: 'var(--brand)', style: '--brand:#123' }).updateComplete;
    expect(getComputedStyle(pictureOf(element).querySelector('path')).fill).to.equal('rgb(17, 34, 51)');
  });

  it('plays once it has loaded, and is then idle', async () => {
    const element = Object.assign(create(), { src: await serve(sliding(), { delay: 30 }) });
    const [log, clock] = [record(element), steppedClock()];
    element.start();
    clock.step(5000);
    await element.ready;
    clock.step(500);
    expect([log.join(), placeOf(element)]).to.deep.equal(['load,start', 40]);
    clock.step(500);
    expect([log.join(), placeOf(element), clock.pending]).to.deep.equal(['load,start,end', 80, 0]);
  });

  it('stops at its end, resets to its beginning, and seeks', async () => {
    const element = await showDrawable(sliding());
    const [log, clock] = [record(element), steppedClock()];
    element.seek(0.25);
    expect([placeOf(element), clock.pending]).to.deep.equal([20, 0]);
    element.start();
    clock.step(100);
    element.seek(0.5);
    clock.step(250);
    expect(placeOf(element)).to.equal(60);
    element.stop();
    expect([log.join(), placeOf(element)]).to.deep.equal(['start,end', 80]);
    element.start();
    clock.step(500);
    element.reset();
    expect([log.join(), placeOf(element), clock.pending]).to.deep.equal(['start,end,start', 0, 0]);
    expect(() => element.seek(2)).to.throw(RangeError);
  });

  it('can be started again by a listener', async () => {
    const element = await showDrawable(sliding());
    const [log, clock] = [record(element), steppedClock()];
    element.addEventListener('end', () => element.start(), { once: true });
    element.start();
    for (const ms of [1000, 500]) clock.step(ms);
    expect([log.join(), placeOf(element)]).to.deep.equal(['start,end,start', 40]);
  });

  it('plays by itself when it is first seen', async () => {
    const element = await showDrawable(sliding({ duration: 20 }), {
      autoplay: true,
      style: 'position:fixed;top:-500px',
    });
    const log = record(element);
    await settle();
    expect([log, placeOf(element)]).to.deep.equal([[], 0]);
    element.style.top = 0;
    await until(() => log.join() === 'start,end');
  });

  it('jumps to its end under reduced motion, even if it has none', async () => {
    const element = await showDrawable(sliding({ repeatCount: -1, repeatMode: 'reverse' }));
    preferReducedMotion();
    const [log, clock] = [record(element), steppedClock()];
    element.start();
    clock.step(1);
    expect([log.join(), placeOf(element), clock.pending]).to.deep.equal(['start,end', 80, 0]);
  });

  it('does no work off the page, and goes on when it is back', async () => {
    const element = await showDrawable(sliding({ repeatCount: -1 }));
    const [clock, parent] = [steppedClock(), element.parentNode];
    element.start();
    clock.step(250);
    element.remove();
    await settle();
    expect(clock.pending).to.equal(0);
    clock.skip(123);
    parent.append(element);
    clock.step(250);
    expect(placeOf(element)).to.equal(40);
  });

  it('reports a bad source once, and shows the one that was set last', async () => {
    const element = create();
    const log = record(element);
    element.src = await serve('', { status: 404 });
    element.start();
    expect((await element.ready.catch((error) => error)).code).to.equal('network');
    element.src = await serve(vector(DOT, { width: '7dp' }), { delay: 80 });
    const { ready } = element;
    element.src = vector(DOT, { width: '9dp' });
    await ready;
    await new Promise((resolve) => setTimeout(resolve, 160));
    expect([log.join(), element.offsetWidth]).to.deep.equal(['error,load', 9]);
  });
});
