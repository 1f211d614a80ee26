import { expect } from 'chai';
import { toAnimatedSvg } from '../../src/export/index.ts';
import { countInk, QUARTER_PIXEL, worstDifference } from '../support/compare.js';
import { svgPixels } from '../support/exports.js';
import { steppedClock } from '../support/sandbox.js';
import { SCENES, THREE_SHAPES } from '../support/scenes.js';
import { LINE, show, snapshot, svg } from '../support/view.js';

const parse = (markup) => new DOMParser().parseFromString(markup, 'image/svg+xml');

/** Plays the element and its export side by side. */
async function expectSameRun(source, settings, times) {
  const view = await show(source, {
    style: 'width:200px;height:200px',
    duration: 1000,
    fillDuration: 400,
    ...settings,
  });
  const markup = await toAnimatedSvg(view);
  const clock = steppedClock();
  view.animator().start();
  let now = 0;
  const frames = [];
  for (const time of times) {
    clock.step(time - now);
    now = time;
    frames.push({ at: time, expected: snapshot(view), actual: await svgPixels(markup, time) });
  }
  const { share, at } = worstDifference(frames, QUARTER_PIXEL);
  expect(share, `at ${at} ms`).to.be.below(0.02);
}

describe('toAnimatedSvg plays as the element does', () => {
  for (const [name, source, settings] of SCENES) {
    it(`with ${name}`, () => expectSameRun(source, settings, [0, 310, 730, 1200, 2000]));
  }

  it('with rectangles that begin elsewhere than at the top left, or go the other way round', () =>
    expectSameRun(
      svg('<g fill="none" stroke="#000" stroke-width="4"><path d="M10 10V40H90V10Z"/><path d="M90 90H10V60H90Z"/></g>'),
      { trace: 'geometry' },
      [310, 730],
    ));

  for (const [name, settings, times] of [
    ['a delay and an easing', { delay: 500, easing: 'bounce' }, [400, 800, 1100, 1300]],
    ['an easing in steps', { easing: 'steps(4)' }, [240, 260, 740, 990]],
    ['repeats with a pause', { iterations: 2, iterationDelay: 300 }, [1600, 1800, 2300, 9000]],
    ['a last repeat that is cut short', { iterations: 1.25 }, [1500, 9000]],
    ['a run backwards', { direction: 'reverse' }, [0, 200, 700, 9000]],
    ['an endless run to and fro', { direction: 'alternate', iterations: Infinity }, [1600, 2100, 28_300]],
    ['no time for the outline', { duration: 0 }, [200, 500]],
    ['no time for the fill', { fillDuration: 0, iterations: 2, iterationDelay: 100 }, [995, 1050, 1300]],
    ...['plain', 'spikes', 'rounded', 'waves', 'squares', 'bites'].map((fillEffect) => [
      `the edge ${fillEffect}`,
      { fillEffect },
      [500, 1100, 1310, 2000],
    ]),
    ['an edge that stops part-way', { fillEffect: 'bites', fillPercentage: 0.75 }, [1200, 2000]],
  ]) {
    it(`with ${name}`, () => expectSameRun(THREE_SHAPES, settings, times));
  }
});

describe('an animated SVG', () => {
  it('draws contours in turn, at any size', async () => {
    const source = svg('<path d="M0 20H100M0 80H100" stroke="#000" stroke-width="4"/>');
    const markup = await toAnimatedSvg(await show(source, { duration: 1000 }));
    const { data } = await svgPixels(markup, 750, { width: 400, height: 400 });
    const inkAt = (x, y) => data[(y * 400 + x) * 4 + 3] > 200;
    expect([inkAt(398, 80), inkAt(197, 320), inkAt(203, 320)]).to.deep.equal([true, true, false]);
  });

  it('shows its last frame under reduced motion, unless motion is always', async () => {
    const view = await show(LINE);
    const reduced = async () => (await toAnimatedSvg(view)).replace('(prefers-reduced-motion:reduce)', 'all');
    expect(countInk(await svgPixels(await reduced(), 0))).to.equal(400);
    view.motion = 'always';
    expect(countInk(await svgPixels(await reduced(), 0))).to.equal(0);
  });

  it('has no script, and keeps titles and ids as text', async () => {
    const title = '</title><script>alert(1)</script>]]>';
    const source = svg(
      `<title>${title.replaceAll('<', '&lt;').replaceAll('>', '&gt;')}</title><script>alert(2)</script>
      <a href="javascript:alert(3)"><rect id="a}*{b" onclick="alert(4)" width="9" height="9"/></a>`,
    );
    const view = await show(source);
    const document = parse(await toAnimatedSvg(view));
    expect([document.querySelector('script,parsererror'), document.querySelector('title').textContent]).to.deep.equal([
      null,
      title,
    ]);
    expect(await (await fetch(document.querySelector('image').getAttribute('href'))).text()).not.to.match(
      /alert\([234]/,
    );
    view.alt = 'a\0<b>';
    expect(parse(await toAnimatedSvg(view)).querySelector('title').textContent).to.equal('a<b>');
  });

  it('is refused for an edge function and for a scroll timeline', async () => {
    for (const [settings, message] of [
      [{ fillEffect: () => {} }, /custom edge function/],
      [{ timeline: 'view' }, /timeline="view"/],
    ]) {
      const error = await toAnimatedSvg(await show(LINE, settings)).catch((reason) => reason);
      expect(`${error.name} ${error.message}`)
        .to.match(/^NotSupportedError/)
        .and.match(message);
    }
  });
});
