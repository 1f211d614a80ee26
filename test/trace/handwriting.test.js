import { expect } from 'chai';
import { toAnimatedSvg, toBlob, toCanvasCode } from '../../src/export/index.ts';
import { difference, overlap, QUARTER_PIXEL } from '../support/compare.js';
import { blobPixels, importCode, renderedPixels, svgPixels } from '../support/exports.js';
import { ALMOST, hasColor, inkIn, inkNear, isEmpty, isInked, look, seek, solidBitmap } from '../support/eye.js';
import { record, steppedClock } from '../support/sandbox.js';
import { rendering, snapshot, svg } from '../support/view.js';

const write = (source, settings) => look(source, { trace: 'handwriting', ...settings });
const tipsOf = (view, count = 200) =>
  Array.from({ length: count }, (_, i) => Object.assign(view, { percentage: (i + 0.5) / count }).tip).map(
    ({ x, y }) => ({ x: x / 4, y: y / 4 }),
  );

const PLUS = '<path d="M10 46H90V54H10zM46 20H54V80H46z"/>';
const RING = '<path d="M20 50a30 30 0 1 0 60 0a30 30 0 1 0-60 0M28 50a22 22 0 1 1 44 0a22 22 0 1 1-44 0"/>';
const SHADED =
  '<linearGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="blue" stop-opacity=".4"/></linearGradient><path d="M10 10H90V90H82V18H54V90H46V18H10z" fill="url(#g)"/>';
const WORD = '<text x="5" y="60" font-family="serif" font-size="30">Write</text>';

describe('handwriting', () => {
  it('leaves a brush stroke solid behind the pen', async () => {
    const view = await write('brush', { percentage: 0.5 });
    expect([inkNear(view, 30, 48)[3], isEmpty(view, 62, 0, 100, 100), view.sequence]).to.deep.equal([
      255,
      true,
      'one-by-one',
    ]);
  });

  it("follows the author's guide in a mask", async () => {
    const view = await write('brush-with-guide', { percentage: 0.5 });
    expect([inkNear(view, 70, 50)[3], isEmpty(view, 0, 0, 38, 100)]).to.deep.equal([255, true]);
  });

  for (const [name, content] of Object.entries({
    'square ends and a translucent gradient': SHADED,
    'live text': WORD,
    hairlines: '<path d="M10 10H90v.1H10zM10 20L90 90h-.2L10 20.2z"/>',
    'a broad shape beneath': `<circle cx="50" cy="50" r="48" fill="#26d"/>${RING.replace('/>', ' fill="#fff"/>')}`,
    'a bitmap': `<image x="10" y="10" width="80" height="80" href="${solidBitmap('#0a0')}"/>${PLUS}`,
  })) {
    it(`has all of the picture just short of 1, with ${name}`, async () => {
      expect(
        difference(await rendering(svg(content), 400, 400), snapshot(await write(content)), QUARTER_PIXEL).share,
      ).to.be.below(0.01);
    });
  }

  it('uncovers nothing of a stroke that it crosses', async () => {
    const view = await write(PLUS, { percentage: 0.5 });
    expect([isInked(view, 12, 50), isInked(view, 70, 50)]).to.deep.equal([true, true]);
    expect([isEmpty(view, 0, 0, 100, 45.2), isEmpty(view, 0, 54.8, 100, 100)]).to.deep.equal([true, true]);
  });

  it('goes round a ring along its middle, anticlockwise from the top', async () => {
    const tips = tipsOf(await write(RING));
    for (const { x, y } of tips) expect(Math.hypot(x - 50, y - 50)).to.be.closeTo(26, 0.5);
    expect([tips[0].y < 28, tips[50].x < 30]).to.deep.equal([true, true]);
  });

  it("goes along the line in the element's direction, and comes back for a dot", async () => {
    const letters = '<path d="M20 40h6v40h-6zM20 28h6v6h-6zM70 20h6v60h-6z"/>';
    const lifts = (tips) =>
      tips
        .filter((tip, i) => !i || Math.hypot(tip.x - tips[i - 1].x, tip.y - tips[i - 1].y) > 3)
        .map(({ x, y }) => [Math.round(x / 10), Math.round(y / 10)].join());
    expect(lifts(tipsOf(await write(letters), 400))).to.deep.equal(['2,4', '2,3', '7,2']);
    expect(lifts(tipsOf(await write(letters, { dir: 'rtl' }), 400))).to.deep.equal(['7,2', '2,4', '2,3']);
  });

  it('follows a line that is a stroke already', async () => {
    const view = await write('<path d="M90 50H10" stroke="red" stroke-width="4"/>', { percentage: 0.5 });
    expect([isInked(view, 52, 50), isInked(view, 48, 50)]).to.deep.equal([true, false]);
  });

  it('outlines a broad shape, and then colours it', async () => {
    const view = await write('<circle cx="50" cy="50" r="30" fill="red"/>', { percentage: 0.6 });
    expect([isInked(view, 20, 50), isInked(view, 50, 50)]).to.deep.equal([true, false]);
    await seek(view, ALMOST);
    expect(inkNear(view, 50, 50)).to.deep.equal([255, 0, 0, 255]);
  });

  it('writes a scanned signature on its paper', async () => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 200, height: 200 });
    const context = Object.assign(canvas.getContext('2d'), { fillStyle: '#fed', lineWidth: 8, lineCap: 'round' });
    context.fillRect(0, 0, 200, 200);
    context.stroke(new Path2D('M20 40L100 160L180 40'));
    const view = await write(`<image width="100" height="100" href="${canvas.toDataURL()}"/>`, { percentage: 0.45 });
    expect([
      hasColor(inkNear(view, 25, 42.5), [0, 0, 0]),
      hasColor(inkNear(view, 75, 42.5), [255, 238, 221]),
    ]).to.deep.equal([true, true]);
  });

  it('has no fill phase, and plays to the frames that it is sought to, both ways', async () => {
    const [view, twin] = [await write(SHADED + WORD), await write(SHADED + WORD, { percentage: 0.6 })];
    const [clock, log] = [steppedClock(), record(view, ['end'])];
    view.animator().duration(1000).iterations(2).direction('alternate').start();
    for (let time = 20; time <= 2000; time += 20) {
      clock.step(20);
      if (time === 600 || time === 1400) expect(difference(snapshot(twin), snapshot(view)).share).to.be.below(0.02);
    }
    expect(log).to.deep.equal(['end']);
  });

  it('is carried by all three exports', async () => {
    const view = await write(`<circle cx="80" cy="80" r="15" fill="red"/>${PLUS}`, { percentage: 0.8, duration: 1000 });
    const size = { width: 400, height: 400 };
    for (const pixels of [
      await blobPixels(await toBlob(view)),
      await svgPixels(await toAnimatedSvg(view), 800),
      renderedPixels(await importCode(await toCanvasCode(view)), size, { percentage: 0.8 }),
    ]) {
      expect(overlap(snapshot(view), pixels, 1).share).to.be.above(0.99);
    }
  });
});

const TWO =
  '<rect x="60" y="10" width="30" height="30" fill="red"/><rect x="10" y="10" width="30" height="30" fill="blue"/>';

for (const trace of ['edges', 'geometry', 'handwriting']) {
  describe(`under ${trace}`, () => {
    it('artwork="each" colours a shape as its outline completes, within the duration', async () => {
      const view = await look(TWO, { trace, artwork: 'each', sequence: 'one-by-one', percentage: 0.75 });
      expect([inkNear(view, 75, 25), isInked(view, 25, 25), isInked(view, 25, 10)]).to.deep.equal([
        [255, 0, 0, 255],
        false,
        true,
      ]);
      expect(inkIn(view, 50, 0, 100, 50)).to.be.closeTo(900, 3);
      const [clock, log] = [steppedClock(), record(view, ['end'])];
      view.animator().duration(1000).start();
      clock.step(1000);
      expect([log, inkNear(view, 25, 25)]).to.deep.equal([['end'], [0, 0, 255, 255]]);
    });

    it('order="reading" takes shapes line by line', async () => {
      const three = `<rect x="10" y="60" width="30" height="30"/>${TWO}`;
      for (const [dir, order] of [
        ['ltr', [2, 1, 0]],
        ['rtl', [1, 2, 0]],
      ]) {
        const view = await look(three, { trace, dir, order: 'reading', sequence: 'one-by-one' });
        expect([0.2, 0.5, 0.8].map((percentage) => Object.assign(view, { percentage }).tip.shape.index)).to.deep.equal(
          order,
        );
      }
    });
  });
}
