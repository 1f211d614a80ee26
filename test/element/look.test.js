import { expect } from 'chai';
import { countInk, difference } from '../support/compare.js';
import { mount, record, settle, until } from '../support/sandbox.js';
import { colorAt, inkAt, LINE, rendering, runs, show, snapshot, SQUARE, svg } from '../support/view.js';

const RED = [255, 0, 0, 255];
const GREEN = [0, 128, 0, 255];
const BLUE = [0, 0, 255, 255];
const RUST = [204, 51, 0, 255];

const becomes = (view, x, y, color) => until(() => `${colorAt(view, x, y)}` === `${color}`);

describe('outlines', () => {
  it('take path-color, unless natural-colors is on', async () => {
    const view = await show(LINE, { percentage: 0.9, pathColor: 'hsl(0 100% 50%)' });
    expect(colorAt(view, 50, 50)).to.deep.equal(RED);
    view.useNaturalColors();
    await settle();
    expect(colorAt(view, 50, 50)).to.deep.equal(BLUE);
  });

  it('take path-width in CSS pixels at any scale', async () => {
    const view = await show(LINE, { percentage: 0.9, style: 'width:400px' });
    expect(runs(view, { x: 9 })).to.deep.equal([[192, 208]]);
    view.pathWidth = 6;
    await settle();
    expect(runs(view, { x: 9 })).to.deep.equal([[197, 203]]);
  });
});

describe('the artwork', () => {
  const WIDE = { pathWidth: 8, pathColor: 'blue' };

  it("is the browser's own picture, alone, at 1", async () => {
    const source = svg(
      '<filter id="f"><feGaussianBlur stdDeviation="3"/></filter><circle cx="50" cy="50" r="30" filter="url(#f)"/><text y="20">Hi</text><rect x="-40" width="30" height="30"/>',
    );
    const view = await show(source, { ...WIDE, percentage: 1, style: 'width:300px;height:200px' });
    expect(difference(await rendering(source, 300, 200), snapshot(view)).share).to.be.below(0.005);
  });

  for (const [properties, percentage, inside, outside] of [
    [{}, 0.999, false, true],
    [{}, 1, true, false],
    [{ keepOutline: true }, 1, true, true],
    [{ artwork: 'none' }, 1, false, true],
    [{ artwork: 'under' }, 0, true, false],
    [{ artwork: 'under' }, 0.5, true, true],
    [{ artwork: 'under' }, 1, true, false],
    [{ artwork: 'under', keepOutline: true }, 1, true, true],
    [{ fillPercentage: 0.9 }, 1, true, true],
  ]) {
    it(`${inside ? 'shows' : 'is hidden'} and outlines ${outside ? 'show' : 'do not'} at ${percentage} with ${JSON.stringify(properties)}`, async () => {
      const view = await show(SQUARE, { ...WIDE, ...properties, percentage });
      expect([inkAt(view, 50, 50), inkAt(view, 50, 17)]).to.deep.equal([inside, outside]);
    });
  }

  it('lies over kept outlines, and beneath them with "under"', async () => {
    expect(colorAt(await show(SQUARE, { ...WIDE, keepOutline: true, percentage: 1 }), 50, 22)).to.deep.equal(RUST);
    expect(colorAt(await show(SQUARE, { ...WIDE, artwork: 'under', percentage: 0.5 }), 50, 22)).to.deep.equal(BLUE);
  });

  it('is switched by setFillAfter', async () => {
    const view = await show(SQUARE);
    view.setFillAfter(false);
    view.setPercentage(1);
    await settle();
    expect(inkAt(view, 50, 50)).to.equal(false);
    view.setFillAfter(true);
    await becomes(view, 50, 50, RUST);
  });

  it('takes fill-color, and keeps its own alpha', async () => {
    const view = await show(SQUARE.replace('fill=', 'opacity=".6" fill='), { percentage: 1, fillColor: 'blue' });
    colorAt(view, 50, 50).forEach((channel, i) => expect(channel).to.be.closeTo([0, 0, 255, 153][i], 1));
    expect(countInk(snapshot(view))).to.equal(3600);
  });
});

describe('framing', () => {
  const FULL = svg('<rect width="20" height="10"/>', 'viewBox="0 0 20 10"');

  for (const [preserveAspectRatio, across, down] of [
    [undefined, [0, 100], [25, 75]],
    ['xminymax', [0, 100], [50, 100]],
    ['TOP', [0, 100], [0, 50]],
    ['stretch', [0, 100], [0, 100]],
    ['fullscreen-start', [0, 100], [0, 100]],
    ['unscaled', [0, 20], [0, 10]],
  ]) {
    it(`fits outlines and artwork alike by ${preserveAspectRatio}`, async () => {
      const view = await show(FULL, { preserveAspectRatio, percentage: 1 });
      expect([runs(view, { y: down[0] }), runs(view, { x: 5 })]).to.deep.equal([[across], [down]]);
      view.percentage = 1 / 60;
      expect(view.tip.y).to.be.closeTo(down[0], 1e-6);
    });
  }

  it('follows view-box, with no second load event', async () => {
    const view = await show(SQUARE, { percentage: 1 });
    const log = record(view);
    view.setAttribute('view-box', '0 0 50 50');
    expect((await view.ready).viewBox.width).to.equal(50);
    await settle();
    expect([runs(view, { y: 50 }), log]).to.deep.equal([[[40, 100]], []]);
  });

  it('applies dpi to outlines and artwork', async () => {
    const view = await show(svg('<rect width="1in" style="height:36pt" height="36pt"/>', 'width="2in" height="2in"'), {
      dpi: 50,
      percentage: 1,
      style: '',
    });
    expect([view.offsetWidth, view.drawing.shapes[0].length, countInk(snapshot(view))]).to.deep.equal([100, 150, 1250]);
  });
});

describe('a theme', () => {
  for (const [name, source, properties] of [
    ['currentColor in the file', SQUARE.replace('#c30', 'currentColor'), {}],
    ['a variable in the file', SQUARE.replace('fill="#c30"', 'style="fill:var(--brand)"'), {}],
    ['path-color and fill-color', SQUARE, { pathColor: 'var(--brand)', fillColor: 'currentColor' }],
    ['colors', SQUARE, { colors: { '#cc3300': 'var(--brand)' } }],
  ]) {
    it(`is followed by ${name}`, async () => {
      for (const percentage of [0.5, 1]) {
        const view = await show(source, { ...properties, percentage, pathWidth: 4 });
        for (const [css, color] of [
          ['red', RED],
          ['green', GREEN],
        ]) {
          view.parentElement.style = `color:${css};--brand:${css}`;
          await becomes(view, 50, 21, color);
        }
      }
    });
  }

  it('that changed while the element was hidden shows when it is back', async () => {
    const view = await show(SQUARE.replace('#c30', 'currentColor'), { percentage: 1 });
    view.hidden = true;
    await settle();
    view.style.color = 'red';
    await settle();
    view.hidden = false;
    await becomes(view, 50, 50, RED);
  });
});

describe('colors and texts', () => {
  it('replace any spelling of a colour, once', async () => {
    const bars = ['fill="red"', 'style="fill:RGB(255,0,0)"', 'class="a"', 'fill="url(#f00)"', 'fill="#00f"', ''];
    const source = svg(
      `<style>.a{fill:#FF0000}</style><linearGradient id="f00"><stop stop-color="hsl(0,100%,50%)"/></linearGradient>` +
        bars.map((paint, i) => `<rect x="${i * 10}" width="10" height="100" ${paint}/>`).join(''),
    );
    const view = await show(source, { percentage: 1, colors: { '#f00': 'blue', blue: 'green', black: 'red' } });
    expect(bars.map((_, i) => colorAt(view, i * 10 + 5, 50))).to.deep.equal([BLUE, BLUE, BLUE, BLUE, GREEN, RED]);
    expect(view.drawing.warnings).to.deep.equal([]);
  });

  it('replace a whole text, and keep it text', async () => {
    const label = (text) => svg(`<text y="50" font-size="12"><tspan>${text}</tspan></text>`);
    const view = await show(label('name'), { percentage: 1, texts: { name: '<rect width="99"/>&' } });
    expect(view.drawing.shapes.map(({ kind }) => kind)).to.deep.equal(['text']);
    const { share, painted } = difference(await rendering(label('&lt;rect width="99"/>&amp;')), snapshot(view));
    expect([share, painted > 50]).to.deep.equal([0, true]);
  });

  it('warn of unused keys and of values that are no colour', async () => {
    const view = await show(SQUARE, {
      percentage: 1,
      colors: { pink: 'red', '#c30': 'red;}*{display:none' },
      texts: { nobody: 'x' },
    });
    expect(view.drawing.warnings.map(({ code }) => code)).to.deep.equal(['bad-value', 'unused-key', 'unused-key']);
    expect(colorAt(view, 50, 50)).to.deep.equal(RUST);
  });

  it('leave other elements with the same file alone', async () => {
    const url = '/test/fixtures/cases/fill-only.svg';
    await show(url, { colors: { '#c30': 'blue' } });
    const plain = mount(`<path-view svg="${url}" percentage="1" style="width:100px"></path-view>`);
    await plain.ready;
    await becomes(plain, 50, 50, RUST);
  });
});
