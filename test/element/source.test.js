import { expect } from 'chai';
import { Path } from '../../src/index.ts';
import { countInk } from '../support/compare.js';
import { requestCount, serve } from '../support/mock.js';
import { mount, record, settle, until } from '../support/sandbox.js';
import { colorAt, create, drawingOf, inkAt, LINE, runs, show, snapshot, SQUARE, svg } from '../support/view.js';

const lengths = ({ shapes }) => shapes.map(({ length }) => length);

describe('the source', () => {
  it('set last wins, however slowly the others arrive', async () => {
    const [slow, failing] = [await serve(SQUARE, { delay: 150 }), await serve('', { delay: 150, status: 500 })];
    const view = create({ svg: slow });
    const [log, ready] = [record(view), view.ready];
    await settle();
    view.svg = failing;
    await settle();
    view.source = LINE;
    expect(lengths(await ready)).to.deep.equal([100]);
    await fetch(slow);
    await settle();
    expect([lengths(view.drawing), log, view.svg, view.source]).to.deep.equal([[100], ['load'], undefined, LINE]);
  });

  it('keeps the percentage when it changes, and blanks when it is removed', async () => {
    const view = await show(SQUARE, { percentage: 0.5 });
    view.source = LINE;
    expect(view.drawing).to.equal(null);
    await view.ready;
    await settle();
    expect(runs(view, { y: 50 })).to.deep.equal([[0, 50]]);
    view.svg = undefined;
    expect(view.drawing).not.to.equal(null);
    view.source = undefined;
    await settle();
    expect([view.drawing, countInk(snapshot(view))]).to.deep.equal([null, 0]);
  });

  it('is ready before the element is connected, and before there is one', async () => {
    const view = document.createElement('path-view');
    const { ready } = view;
    view.svg = await serve(SQUARE);
    expect(await ready).to.equal(view.drawing);
    view.percentage = 1;
    view.style.width = '100px';
    mount('<div></div>').append(view);
    await settle();
    expect(colorAt(view, 50, 50)).to.deep.equal([204, 51, 0, 255]);
  });

  it('is an <svg> child when no other is set', async () => {
    const view = mount(
      '<path-view><svg slot="pen"></svg><svg viewBox="0 0 9 9"><rect width="5" height="5"/></svg></path-view>',
    );
    expect(lengths(await view.ready)).to.deep.equal([20]);
    expect(view.lastChild.getClientRects()).to.have.length(0);
    view.source = LINE;
    expect(lengths(await view.ready)).to.deep.equal([100]);
    view.source = null;
    expect(lengths(await view.ready)).to.deep.equal([20]);
    view.querySelector('rect').setAttribute('width', 1);
    await until(() => view.drawing?.shapes[0].length === 12);
  });

  it('is fetched lazily only near the viewport', async () => {
    const url = await serve(SQUARE);
    const holder = mount(`<div style="padding-top:9000px"><path-view svg="${url}" loading="lazy"></path-view></div>`);
    await settle();
    await settle();
    expect(await requestCount(url)).to.equal(0);
    holder.style.paddingTop = '0';
    expect(lengths(await holder.firstChild.ready)).to.deep.equal([240]);
  });

  it('has a placeholder while it loads, and a fallback once it fails', async () => {
    const url = await serve(SQUARE, { delay: 200 });
    const view = mount(
      `<path-view svg="${url}"><i slot="placeholder">wait</i><b slot="fallback">sorry</b></path-view>`,
    );
    const shown = async () => (
      await view.updateComplete,
      [...view.children].filter((child) => child.offsetWidth).map((child) => child.slot)
    );
    expect(await shown()).to.deep.equal(['placeholder']);
    await view.ready;
    expect(await shown()).to.deep.equal([]);
    view.source = 'nonsense';
    await view.ready.catch(() => {});
    expect(await shown()).to.deep.equal(['fallback']);
  });
});

describe('paths from code', () => {
  it('have a box from the origin to their far bounds, widened for negative coordinates', async () => {
    const view = create({ style: '' });
    view.setPath('M10 10H40V30');
    expect((await view.ready).viewBox).to.deep.equal({ x: 0, y: 0, width: 40, height: 30 });
    const path = new Path('M-10 5H20');
    view.setPaths([path, 'M0 0V8']);
    path.lineTo(500, 500);
    expect((await view.ready).viewBox).to.deep.equal({ x: -10, y: 0, width: 30, height: 8 });
    expect([lengths(view.drawing), view.offsetWidth, view.offsetHeight]).to.deep.equal([[30, 8], 30, 8]);
  });

  it('are outlined in currentColor, and filled only by fill-color', async () => {
    const view = mount(
      '<path-view path="M20 20H100V100H20Z" path-width="2" percentage="1" style="color:#080"></path-view>',
    );
    await view.ready;
    await settle();
    expect([colorAt(view, 20, 50), inkAt(view, 50, 50)]).to.deep.equal([[0, 136, 0, 255], false]);
    view.fillColor = 'red';
    await until(() => inkAt(view, 50, 50));
    expect([colorAt(view, 50, 50), inkAt(view, 19, 50)]).to.deep.equal([[255, 0, 0, 255], false]);
  });
});

describe('fragments', () => {
  const SHEET = svg(
    `<style>.warm{fill:url(#g)}</style><linearGradient id="g"><stop stop-color="red"/></linearGradient>
    <view id="corner" viewBox="0 0 10 10"/><circle id="other" r="9"/>
    <g class="warm" transform="translate(500 500)"><rect id="tile" width="20" height="10"/></g>
    <defs class="warm"><symbol id="é x" viewBox="5 5 10 10"><title>Icon</title><rect x="5" y="5" width="5" height="10"/></symbol></defs>`,
    'viewBox="0 0 100 100" style="display:none"',
  );

  it('pick an element of a hidden sheet, with what it inherits and needs', async () => {
    const view = await show(`${await serve(SHEET)}#tile`, { percentage: 1 });
    expect([view.drawing.viewBox, lengths(view.drawing)]).to.deep.equal([
      { x: 500, y: 500, width: 20, height: 10 },
      [60],
    ]);
    expect([colorAt(view, 50, 50), countInk(snapshot(view))]).to.deep.equal([[255, 0, 0, 255], 5000]);
  });

  it('pick a symbol, with its own box and title', async () => {
    const view = await show(`${await serve(SHEET)}#é x`, { percentage: 1 });
    expect([view.drawing.title, runs(view, { y: 50 }), colorAt(view, 9, 9)]).to.deep.equal([
      'Icon',
      [[0, 50]],
      [255, 0, 0, 255],
    ]);
  });

  it('pick a view', async () => {
    const url = await serve(SHEET.replace('display:none', ''));
    for (const fragment of ['corner', 'svgView(viewBox(0,0,10,10))']) {
      const view = await show(`${url}#${fragment}`, { percentage: 1 });
      expect([view.drawing.views, view.drawing.viewBox.width, runs(view, { y: 0 })]).to.deep.equal([
        ['corner'],
        10,
        [[0, 90]],
      ]);
    }
  });

  it('fail when they name nothing', async () => {
    const error = await create({ svg: `${await serve(SHEET)}#nope` }).ready.catch((reason) => reason);
    expect(error.message).to.include('"nope"');
  });
});

describe('the drawing', () => {
  it("holds the file's facts, and cannot be changed", async () => {
    const attributes =
      'version="1.1" width="2in" height="1in" viewBox="1 2 30 40" preserveAspectRatio="xMinYMax slice"';
    const drawing = await drawingOf(
      svg('<title> A\n logo </title><desc>Round</desc><circle r="1"><title>No</title></circle>', attributes),
    );
    const { shapes, ...facts } = drawing;
    expect(facts).to.deep.equal({
      title: 'A logo',
      description: 'Round',
      version: '1.1',
      width: 192,
      height: 96,
      aspectRatio: 2,
      viewBox: { x: 1, y: 2, width: 30, height: 40 },
      preserveAspectRatio: 'xMinYMax slice',
      views: [],
      warnings: [],
    });
    for (const part of [drawing, shapes, shapes[0], shapes[0].bounds]) expect(Object.isFrozen(part)).to.equal(true);
  });
});
