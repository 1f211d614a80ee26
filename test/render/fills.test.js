import { expect } from 'chai';
import { countInk, difference } from '../support/compare.js';
import { reportedErrors, settle, steppedClock } from '../support/sandbox.js';
import { colorAt, inkAt, runs, show, snapshot, SQUARE, svg } from '../support/view.js';

const EDGES = ['plain', 'spikes', 'rounded', 'waves', 'squares', 'bites'];
const FULL = svg('<rect width="100" height="100" fill="#c30"/>');

const gauge = (fillEffect, fillPercentage, more) =>
  show(FULL, { fillEffect, fillPercentage, percentage: 1, pathWidth: 0, preserveAspectRatio: 'none', ...more });

function filledShare(view) {
  const { data } = snapshot(view);
  return data.reduce((sum, value, i) => (i % 4 === 3 ? sum + value : sum), 0) / 255 / (data.length / 4);
}

describe('a rising fill', () => {
  for (const edge of EDGES) {
    it(`with edge ${edge} covers its level's share, on an icon and on a banner`, async () => {
      for (const style of ['width:24px;height:24px', 'width:720px;height:60px']) {
        const view = await gauge(edge, 0, { style });
        expect(countInk(snapshot(view))).to.equal(0);
        for (const level of [0.01, 0.3, 0.5, 0.99, 1]) {
          view.fillPercentage = level;
          await settle();
          expect(filledShare(view)).to.be.closeTo(level, level === 1 ? 0 : 0.025);
        }
      }
    });

    it(`with edge ${edge} scales with the element`, async () => {
      const crossings = async (side) =>
        runs(await gauge(edge, 0.5, { style: `width:${side}px;height:${side}px` }), { y: side / 2 }).length;
      const repeats = { plain: 1, spikes: 16, rounded: 16, waves: 2, squares: 8, bites: 8 }[edge];
      for (const side of [200, 400]) expect(await crossings(side)).to.be.within(repeats, repeats + 1);
    });
  }

  it('has six different edges', async () => {
    const pictures = [];
    for (const edge of EDGES) pictures.push(snapshot(await gauge(edge, 0.5)));
    pictures.forEach((one, i) =>
      pictures.slice(0, i).forEach((other) => expect(difference(one, other).share).to.be.above(0.005)),
    );
  });

  it('reveals the artwork or fill-color, under outlines that stay', async () => {
    const view = await show(SQUARE, { fillEffect: 'plain', percentage: 1, fillPercentage: 0.5, pathWidth: 4 });
    expect([colorAt(view, 50, 60), inkAt(view, 50, 40), inkAt(view, 50, 20), inkAt(view, 50, 81)]).to.deep.equal([
      [204, 51, 0, 255],
      false,
      true,
      true,
    ]);
    view.fillColor = 'blue';
    await settle();
    expect(colorAt(view, 50, 60)).to.deep.equal([0, 0, 255, 255]);
  });

  it('stops at fill-percentage in a run, at the pace of a whole fill', async () => {
    const clock = steppedClock();
    const view = await gauge('plain', 0.6);
    const run = view.animator().duration(100).fillDuration(1000).start();
    expect([400, 300].map((ms) => (clock.step(ms), runs(view, { x: 50 })))).to.deep.equal([[[70, 100]], [[40, 100]]]);
    expect([await run.finished, view.state]).to.deep.equal([true, 'filling']);
  });

  it('glides up and down, and says whether it arrived', async () => {
    const clock = steppedClock();
    const view = await gauge('plain', 0.2, { fillDuration: 1000 });
    const levels = (...frames) => frames.map((ms) => (clock.step(ms), 100 - runs(view, { x: 50 })[0][0]));
    const up = view.fillTo(0.9);
    expect(levels(100, 400)).to.deep.equal([30, 70]);
    const down = view.fillTo(0.4);
    expect(levels(100, 900)).to.deep.equal([60, 40]);
    expect([await up, await down, view.fillPercentage, clock.pending]).to.deep.equal([false, true, 0.4, 0]);
    expect(() => view.fillTo(40)).to.throw(RangeError);
    const cut = view.fillTo(1);
    view.remove();
    expect(await cut).to.equal(false);
  });

  it("moves by the glide's time, and stands still at rest", async () => {
    const clock = steppedClock();
    const view = await gauge('waves', 0.1, { fillDuration: 1000 });
    view.fillTo(0.5);
    clock.step(400);
    const arrived = snapshot(view);
    expect(difference(snapshot(await gauge('waves', 0.5)), arrived).share).to.be.above(0.02);
    clock.step(300);
    view.requestUpdate();
    await settle();
    expect(difference(arrived, snapshot(view)).share).to.equal(0);
  });

  it("takes an edge of the user's own, in CSS pixels", async () => {
    const clock = steppedClock();
    let seen;
    const fromLeft = (context, level, box) => {
      seen = [level, box];
      context.save();
      context.rect(0, 0, box.width * level, box.height);
      context.clip();
    };
    const view = await gauge(fromLeft, 1, { style: 'width:200px;height:50px' });
    view.animator().duration(100).fillDuration(100).start();
    clock.step(125);
    expect([runs(view, { y: 9 }), seen]).to.deep.equal([
      [[0, 50]],
      [0.25, { width: 200, height: 50, time: 125, bounds: { x: 0, y: 0, width: 200, height: 50 } }],
    ]);
    clock.step(50);
    expect(runs(view, { y: 9 })).to.deep.equal([[0, 150]]);
  });

  it('reports once an edge that throws, and rises plainly', async () => {
    const errors = reportedErrors();
    const view = await gauge((context) => (context.scale(0, 0), context.clip(), expect.fail('on purpose')), 0.5);
    expect(runs(view, { x: 50 })).to.deep.equal([[50, 100]]);
    view.fillPercentage = 0.25;
    await settle();
    expect([runs(view, { x: 50 }), errors.length]).to.deep.equal([[[75, 100]], 1]);
  });
});
