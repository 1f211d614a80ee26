import { expect } from 'chai';
import { toAnimatedSvg, toBlob, toCanvasCode } from '../../src/export/index.ts';
import { countInk, difference } from '../support/compare.js';
import { blobPixels } from '../support/exports.js';
import { record, settle, steppedClock } from '../support/sandbox.js';
import { SCENES, THREE_SHAPES } from '../support/scenes.js';
import { create, LINE, rendering, show, snapshot, SQUARE, svg } from '../support/view.js';

const frameOf = async (view, options) => blobPixels(await toBlob(view, options));
const failureOf = (promise) =>
  promise.then(
    () => expect.fail('It was not refused'),
    (error) => error,
  );

describe('toBlob', () => {
  for (const [name, source, settings] of SCENES) {
    it(`gives the element's frames with ${name}`, async () => {
      const view = await show(source, settings);
      for (const percentage of [0.4, 1]) {
        const actual = await frameOf(view, { percentage });
        view.percentage = percentage;
        await settle();
        expect(difference(snapshot(view), actual).share).to.be.below(0.02);
      }
    });
  }

  it("is as sharp as the browser's own rendering at any size, for an element on no page", async () => {
    const view = Object.assign(document.createElement('path-view'), { source: THREE_SHAPES });
    await view.ready;
    const actual = await frameOf(view, { percentage: 1, width: 900 });
    expect(difference(await rendering(THREE_SHAPES, 900, 900), actual).share).to.be.below(0.002);
  });

  describe('with padding', () => {
    const FULL = svg('<rect width="200" height="100" fill="#c30"/>', 'viewBox="0 0 200 100"');
    const WIDE = { style: 'width:200px;height:100px', percentage: 1 };

    for (const [options, width, height, margin] of [
      [{ padding: 10 }, 220, 120, 10],
      [{ padding: '10px', width: 420 }, 420, 220, 10],
      [{ padding: '10%', height: 250 }, 450, 250, 25],
      [{ padding: '10%', width: 450 }, 450, 250, 25],
      [{ padding: '25%' }, 300, 200, 50],
      [{ padding: '5%', width: 380, height: 200 }, 380, 200, 10],
    ]) {
      it(`leaves a margin of ${margin} in ${width} by ${height} for ${JSON.stringify(options)}`, async () => {
        const frame = await frameOf(await show(FULL, WIDE), options);
        expect([frame.width, frame.height]).to.deep.equal([width, height]);
        expect(countInk(frame)).to.equal((width - 2 * margin) * (height - 2 * margin));
        expect(frame.data[(margin * width + margin) * 4 + 3]).to.equal(255);
      });
    }

    it('names one that is bad, or that leaves no room', async () => {
      const view = await show(FULL, WIDE);
      for (const padding of [-1, '2em', NaN, {}])
        expect((await failureOf(toBlob(view, { padding }))).message).to.match(/^padding must be/);
      for (const options of [{ padding: '50%' }, { padding: 50, height: 100 }])
        expect((await failureOf(toBlob(view, options))).message).to.match(/leaves no room/);
    });
  });

  it("takes the element's content box and present frame by default, and leaves its run alone", async () => {
    const view = await show(LINE, { style: 'width:200px;height:100px;padding:7px' });
    const [clock, log] = [steppedClock(), record(view)];
    view.animator().duration(1000).start();
    clock.step(300);
    const frame = await frameOf(view);
    expect([frame.width, frame.height, countInk(frame)]).to.deep.equal([200, 100, 30 * 4]);
    expect(countInk(await frameOf(view, { percentage: 0 }))).to.equal(0);
    expect((await frameOf(view, { height: 30 })).width).to.equal(60);
    clock.step(100);
    expect([view.percentage, log]).to.deep.equal([0.4, ['start']]);
  });

  it('has a setting that was made just before', async () => {
    const view = await show(SQUARE, { percentage: 1 });
    view.colors = { '#c30': '#00f' };
    expect([...(await frameOf(view)).data.subarray(20_200, 20_204)]).to.deep.equal([0, 0, 255, 255]);
  });

  it('has no setting that was made just after', async () => {
    const view = await show(SQUARE, { percentage: 1, fillColor: 'blue', duration: 111 });
    const [frame, markup] = [frameOf(view), toAnimatedSvg(view)];
    Object.assign(view, { percentage: 0, fillColor: 'red', duration: 555, source: LINE });
    expect([...(await frame).data.subarray(20_200, 20_204)]).to.deep.equal([0, 0, 255, 255]);
    expect(await markup).to.include(' 411ms ');
  });

  it('puts a background under a rising fill, and white under a JPEG', async () => {
    const view = await show(SQUARE, { percentage: 1, fillPercentage: 0.5, fillEffect: 'waves' });
    expect([...(await frameOf(view, { background: 'lime' })).data.subarray(0, 4)]).to.deep.equal([0, 255, 0, 255]);
    const blob = await toBlob(view, { type: 'image/jpeg', background: 'transparent' });
    expect([blob.type, (await blobPixels(blob)).data[0]]).to.deep.equal(['image/jpeg', 255]);
  });

  it('refuses what it cannot give, by name', async () => {
    const view = await show(SQUARE);
    for (const [options, message] of [
      [{ width: 100_000, height: 10 }, /100000 by 10 is past the canvas limit/],
      [{ width: 20_000 }, /canvas limit/],
      [{ height: NaN }, /height must be a number above 0/],
      [{ percentage: 2 }, /percentage/],
      [{ type: 'image/x-paint' }, /image\/x-paint/],
      [{ background: 'blurple' }, /blurple/],
    ]) {
      expect((await failureOf(toBlob(view, options))).message).to.match(message);
    }
  });
});

describe('each export', () => {
  it('refuses an element with no drawing, and anything else', async () => {
    for (const run of [toBlob, toAnimatedSvg, toCanvasCode]) {
      expect((await failureOf(run(create()))).message).to.match(/no drawing/);
      expect(await failureOf(run(null))).to.be.instanceOf(TypeError);
    }
  });
});
