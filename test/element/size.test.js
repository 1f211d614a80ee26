import { expect } from 'chai';
import { difference } from '../support/compare.js';
import { mount, replace, settle } from '../support/sandbox.js';
import { canvasOf, drawingOf, LINE, rendering, runs, show, snapshot, svg } from '../support/view.js';

describe('the element sizes like an <img>', () => {
  const STYLES = [
    '',
    'width:60px',
    'height:30px',
    'width:70px;height:90px',
    'width:50%',
    'max-width:80px',
    'display:block',
    'display:block;height:20px',
    'width:100px;padding:5px 10px;border:3px solid',
    'width:100px;padding:10px;box-sizing:border-box',
    'width:90px;aspect-ratio:1',
  ];
  for (const attributes of [
    'width="200" height="100" viewBox="0 0 10 10"',
    'width="120" viewBox="0 0 20 10"',
    'height="1in" width="2in"',
    'viewBox="0 0 20 10"',
    'width="100%" height="100%" viewBox="0 0 20 10"',
  ]) {
    it(`for a file with ${attributes}`, async () => {
      const url = `data:image/svg+xml,${encodeURIComponent(svg('', attributes))}`;
      const holder = mount(`<div style="width:300px"><img src="${url}"><br><path-view svg="${url}"></path-view></div>`);
      const [image, , view] = holder.children;
      await Promise.all([image.decode(), view.ready]);
      for (const style of STYLES) {
        image.style = view.style = style;
        expect([view.offsetWidth, view.offsetHeight], style).to.deep.equal([image.offsetWidth, image.offsetHeight]);
      }
    });
  }

  it('and is not crushed by text in a flex row', async () => {
    const row = mount(
      `<div style="display:flex;align-items:start;width:300px"><path-view path="M0 0L80 40"></path-view>${'a '.repeat(300)}</div>`,
    );
    await row.firstChild.ready;
    for (const [style, width] of Object.entries({ '': 80, 'width:120px': 120, 'height:20px': 40 })) {
      expect(Object.assign(row.firstChild, { style }).offsetWidth, style).to.equal(width);
    }
  });

  it('and stands on the baseline like one', async () => {
    const line = mount('<p>x<img style="width:20px;height:20px"><path-view path="M0 0L20 20"></path-view></p>');
    await line.lastChild.ready;
    expect(line.lastChild.offsetTop).to.equal(line.firstElementChild.offsetTop);
  });

  it("and takes its content's bounds when the file states no size", async () => {
    const { viewBox, width } = await drawingOf(
      svg('<rect x="500" y="-20" width="40" height="10" stroke="red" stroke-width="2"/>', ''),
    );
    expect([viewBox, width]).to.deep.equal([{ x: 499, y: -21, width: 42, height: 12 }, 42]);
  });
});

describe('the canvas', () => {
  it('lies in the content box', async () => {
    const view = await show(LINE, { percentage: 0.5, style: 'width:100px;padding:7px 11px;border:2px solid' });
    const [own, canvas] = [view, canvasOf(view)].map((element) => element.getBoundingClientRect());
    expect([canvas.x + canvas.width / 2 - own.x, canvas.y + canvas.height / 2 - own.y]).to.deep.equal([63, 59]);
    expect([view.tip.x, view.tip.y]).to.deep.equal([63, 59]);
  });

  for (const ratio of [1.5, 2, 3]) {
    it(`is sharp at pixel ratio ${ratio}`, async () => {
      replace(window, 'devicePixelRatio', ratio);
      const source = svg('<circle cx="50" cy="50" r="30" fill="none" stroke="red" stroke-width="2"/>');
      const expected = await rendering(source, 100 * ratio, 100 * ratio);
      for (const artwork of ['after', 'none']) {
        expect(difference(expected, snapshot(await show(source, { percentage: 1, artwork })), 80).share).to.be.below(
          0.02,
        );
      }
    });
  }

  it('lets an outline on the edge spill over, with no scrollbar', async () => {
    const scroller = mount(
      '<div style="width:100px;height:100px;overflow:auto;display:flex"><path-view path="M0 0H100V100H0Z" path-width="10" percentage="1"></path-view></div>',
    );
    await scroller.firstChild.ready;
    await settle();
    const canvas = canvasOf(scroller.firstChild);
    const row = canvas.getContext('2d').getImageData(0, 50, canvas.width, 1).data;
    expect(row.filter((value, i) => i % 4 === 3 && value)).to.have.length(20);
    expect([scroller.scrollWidth, scroller.scrollHeight]).to.deep.equal([100, 100]);
  });

  it('keeps its progress when resized, hidden or moved', async () => {
    const view = await show(LINE, { percentage: 0.25 });
    for (const change of [
      () => (view.style = 'width:200px'),
      () => (view.hidden = true),
      () => (view.hidden = false),
      () => mount('<p></p>').append(view),
    ]) {
      change();
      await settle();
      if (!view.hidden) expect(runs(view, { y: 100 })).to.deep.equal([[0, 50]]);
    }
  });

  it('is painted again when its context comes back', async () => {
    const view = await show(LINE, { percentage: 0.25 });
    canvasOf(view).getContext('2d').reset();
    canvasOf(view).dispatchEvent(new Event('contextrestored'));
    expect(runs(view, { y: 50 })).to.deep.equal([[0, 25]]);
  });
});
