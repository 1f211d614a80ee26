import { expect } from 'chai';
import { toAnimatedSvg, toBlob } from '../../src/export/index.ts';
import '../../src/elements/text/index.ts';
import { countInk, overlap } from '../support/compare.js';
import { blobPixels } from '../support/exports.js';
import { SCRIPT_FONT } from '../support/eye.js';
import { consoleWarnings, mount, record, replace, settle, steppedClock, until } from '../support/sandbox.js';
import { canvasOf, snapshot } from '../support/snapshot.js';

async function textOf(content, style = '', attributes = 'percentage="0.9999"') {
  const view = mount(`<path-text ${attributes} style="font:40px/1.5 sans-serif;${style}">${content}</path-text>`);
  await view.ready;
  await settle();
  return view;
}

const showsText = (view) =>
  getComputedStyle(view.shadowRoot.querySelector('slot:not([name])').parentElement).opacity === '1';

/** Each word as a canvas paints it, in the box that the browser has given it. */
function wordsAsPainted(view) {
  const frame = canvasOf(view).parentElement.getBoundingClientRect();
  const { width, height } = snapshot(view);
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  const { fontSize, fontFamily } = getComputedStyle(view);
  Object.assign(context, { font: `${fontSize} ${fontFamily}`, textRendering: 'geometricPrecision' });
  for (const { 0: word, index } of view.textContent.matchAll(/\S+/g)) {
    const range = new Range();
    range.setStart(view.firstChild, index);
    range.setEnd(view.firstChild, index + word.length);
    const { x, y } = range.getBoundingClientRect();
    context.fillText(word, x - frame.x, y - frame.y + context.measureText('').fontBoundingBoxAscent);
  }
  return context.getImageData(0, 0, width, height);
}

const expectWords = (view) => expect(overlap(wordsAsPainted(view), snapshot(view), 2).share).to.be.above(0.99);

describe('<path-text>', () => {
  it('lays out as an inline block of its text does', async () => {
    const boxesOf = async (tag) => {
      const line = mount(
        `<p style="width:300px;font:30px serif">Go <${tag} style="display:inline-block">on and on, over two lines or more</${tag}> <b>on</b></p>`,
      );
      await line.firstElementChild.ready;
      await settle();
      const corner = line.getBoundingClientRect();
      return [...line.children]
        .map((child) => child.getBoundingClientRect())
        .flatMap(({ x, y, width, height }) => [x - corner.x, y - corner.y, width, height]);
    };
    const expected = await boxesOf('span');
    (await boxesOf('path-text')).forEach((value, i) => expect(value).to.be.closeTo(expected[i], 0.5));
  });

  it('writes each word where the browser has it, and follows a change of width', async () => {
    const view = await textOf('Words that wrap <&> round', 'width:500px;text-align:center');
    expectWords(view);
    const { drawing } = view;
    view.style.width = '220px';
    await until(() => view.drawing !== drawing);
    await settle();
    expectWords(view);
  });

  it('waits for its font, and follows a change of colour', async () => {
    mount(`<style>@font-face{font-family:Slow;src:url(${SCRIPT_FONT}?text)}</style>`);
    const view = await textOf('Hello', 'font-family:Slow,monospace');
    expectWords(view);
    view.style.color = 'red';
    await until(() => snapshot(view).data.some((value, i) => i % 4 === 0 && value === 255));
  });

  it('writes Hebrew from the right', async () => {
    const view = await textOf('שלום עולם', 'direction:rtl', 'percentage="0.05"');
    expect(view.tip.x).to.be.above(view.offsetWidth * 0.8);
    view.percentage = 0.9999;
    await settle();
    expectWords(view);
  });

  it('has its tip on the ink', async () => {
    const view = await textOf('l', 'padding:7px', 'percentage="0.5"');
    expect(
      [view.tip.x - view.offsetWidth / 2, view.tip.y - view.offsetHeight / 2].map(Math.abs).every((off) => off < 4),
    ).to.equal(true);
  });

  it('ends as real text', async () => {
    const view = await textOf('Hello', '', '');
    const [clock, log] = [steppedClock(), record(view)];
    view.animator().duration(1000).start();
    clock.step(500);
    expect([showsText(view), countInk(snapshot(view)) > 100]).to.deep.equal([false, true]);
    clock.step(500);
    expect([showsText(view), getComputedStyle(canvasOf(view)).visibility, log]).to.deep.equal([
      true,
      'hidden',
      ['start', 'end'],
    ]);
  });

  for (const [when, ms, events] of [
    ['during a run', 500, ['end']],
    ['after a run', 1000, ['start', 'end']],
  ]) {
    it(`writes on from where it was when text is added ${when}`, async () => {
      const view = await textOf('llll', '', 'duration="1000"');
      const clock = steppedClock();
      view.animator().start();
      clock.step(ms);
      const [log, { drawing, percentage }] = [record(view), view];
      view.append(' llll');
      await Promise.resolve();
      expect(showsText(view)).to.equal(false);
      await until(() => view.drawing !== drawing);
      expect(view.percentage).to.be.closeTo(percentage / 2, 0.02);
      clock.step(1000 * (1 - view.percentage) + 1);
      expect([log, showsText(view)]).to.deep.equal([events, true]);
    });
  }

  it('keeps what it has written in place until added text has been traced', async () => {
    const view = await textOf('Dear', '', 'percentage="0.9"');
    const before = canvasOf(view).getBoundingClientRect().toJSON();
    view.append(' reader');
    expect(canvasOf(view).getBoundingClientRect().toJSON()).to.deep.equal(before);
  });

  it('breaks a word at its soft hyphen', async () => {
    const view = await textOf('nnnn&shy;mmmm', 'width:150px');
    const boxes = view.drawing.shapes.map(({ bounds }) => bounds);
    const [second, hyphen] = [boxes.at(-1), boxes.at(-2)];
    const first = { width: hyphen.x + hyphen.width };
    const context = Object.assign(document.createElement('canvas').getContext('2d'), { font: '40px sans-serif' });
    expect(
      [first.width - context.measureText('nnnn-').width, second.width - context.measureText('mmmm').width].every(
        (off) => Math.abs(off) < 12,
      ),
    ).to.equal(true);
  });

  it('shows a very long text as it is, with a warning', async () => {
    const warnings = consoleWarnings();
    const view = await textOf('word '.repeat(300), '', '');
    expect([showsText(view), /1000 characters/.test(warnings[0][0])]).to.deep.equal([true, true]);
  });

  it('is plain text if tracing fails', async () => {
    consoleWarnings();
    replace(CanvasRenderingContext2D.prototype, 'getImageData', (x, y, width, height) => new ImageData(width, height));
    expect(showsText(await textOf('Hello', '', ''))).to.equal(true);
  });

  it('can be exported', async () => {
    const view = await textOf('Hi &lt;b&gt;', '', 'percentage="0.6"');
    expect(overlap(snapshot(view), await blobPixels(await toBlob(view)), 1).share).to.be.above(0.99);
    expect(
      new DOMParser().parseFromString(await toAnimatedSvg(view), 'image/svg+xml').querySelector('title').textContent,
    ).to.equal('Hi <b>');
  });
});
