import { expect } from 'chai';
import { countInk } from '../support/compare.js';
import { mount, preferReducedMotion, record, settle, steppedClock } from '../support/sandbox.js';
import { create, LINE, runs, show, snapshot, SQUARE } from '../support/view.js';

describe('autoplay', () => {
  let clock;
  beforeEach(() => (clock = steppedClock()));

  it('takes 1500 ms, eased, and never shows the finished picture first', async () => {
    const view = await show(LINE, { autoplay: true, percentage: 1 });
    expect(countInk(snapshot(view))).to.equal(0);
    clock.step(500);
    expect(runs(view, { y: 50 })).to.deep.equal([[0, 25]]);
  });

  it('waits until the element is seen, inside nested scrollers too, and plays once', async () => {
    const outer = mount(`<div style="height:200px;overflow:auto"><div style="height:150px;overflow:auto">
      <path-view path="M0 0L50 50" autoplay style="margin-top:300px"></path-view></div></div>`);
    const view = outer.querySelector('path-view');
    const log = record(view, ['start', 'end']);
    await view.ready;
    for (const [scrollTop, expected] of [
      [0, []],
      [300, ['start', 'end']],
      [0, ['start', 'end']],
      [300, ['start', 'end']],
    ]) {
      outer.firstChild.scrollTop = scrollTop;
      await settle();
      clock.step(2000);
      expect(log).to.deep.equal(expected);
    }
  });

  it('runs again for each new source', async () => {
    const view = await show(LINE, { autoplay: true });
    const log = record(view);
    clock.step(2000);
    view.source = SQUARE;
    expect(view.percentage).to.equal(0);
    await view.ready;
    await settle();
    clock.step(2000);
    expect(log).to.deep.equal(['start', 'end', 'load', 'start', 'end']);
  });

  it('gives way to a run that a script has started', async () => {
    const view = create({ autoplay: true });
    const log = record(view);
    const run = view.animator().duration(10).start();
    view.source = LINE;
    await view.ready;
    for (let i = 0; i < 2; i++) {
      await settle();
      clock.step(2000);
    }
    expect([await run.finished, log]).to.deep.equal([true, ['load', 'start', 'end']]);
  });

  it('jumps to the end for people who prefer reduced motion, unless motion is "always"', async () => {
    preferReducedMotion();
    const views = [
      await show(LINE, { autoplay: true, iterations: Infinity }),
      await show(LINE, { autoplay: true, motion: 'always' }),
    ];
    const logs = views.map((view) => record(view));
    clock.step(16);
    expect([views.map(({ state }) => state), logs]).to.deep.equal([
      ['finished', 'tracing'],
      [['start', 'end'], ['start']],
    ]);
  });
});

describe('timeline="view"', () => {
  async function scene(after) {
    const scroller = mount(`<div style="height:300px;overflow:auto"><div style="height:400px"></div>
      <path-view timeline="view" artwork="none" style="display:block;width:100px;height:100px"></path-view><div style="height:${after}px"></div></div>`);
    const view = Object.assign(scroller.children[1], { source: LINE });
    await view.ready;
    const scrollTo = async (top) => ((scroller.scrollTop = top), await settle(), view.percentage);
    return { view, scrollTo };
  }

  it('follows the scroll both ways, from entering to centred', async () => {
    const { view, scrollTo } = await scene(900);
    const log = record(view);
    for (const [top, percentage] of [
      [100, 0],
      [150, 0.25],
      [300, 1],
      [350, 1],
      [200, 0.5],
    ])
      expect(await scrollTo(top)).to.equal(percentage);
    expect([runs(view, { y: 50 }), log]).to.deep.equal([[[0, 50]], ['start', 'end', 'start']]);
    expect(await scrollTo(0)).to.equal(0);
  });

  it('follows content that moves it with no scroll', async () => {
    const { view, scrollTo } = await scene(900);
    const scroller = view.parentNode;
    scroller.appendChild(document.createElement('div')).append(...[...scroller.children].slice(0, -1));
    expect(await scrollTo(150)).to.equal(0.25);
    scroller.style.overflowAnchor = 'none';
    view.previousElementSibling.style.height = '350px';
    await settle();
    expect(view.percentage).to.equal(0.5);
  });

  it('is complete where the scroller can go no further', async () => {
    const { scrollTo } = await scene(0);
    expect([await scrollTo(150), await scrollTo(200)]).to.deep.equal([0.5, 1]);
  });

  it('stops following when it is removed', async () => {
    const { view, scrollTo } = await scene(900);
    await scrollTo(150);
    view.removeAttribute('timeline');
    expect([await scrollTo(250), await view.playback.finished]).to.deep.equal([0.25, false]);
  });

  it('shows the finished picture to people who prefer reduced motion', async () => {
    preferReducedMotion();
    expect(await (await scene(900)).scrollTo(150)).to.equal(1);
  });
});
