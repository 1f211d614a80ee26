import { expect } from 'chai';
import { toAnimatedSvg, toBlob, toCanvasCode } from '../../src/export/index.ts';
import { difference, overlap, QUARTER_PIXEL } from '../support/compare.js';
import { blobPixels, importCode, renderedPixels, svgPixels } from '../support/exports.js';
import {
  bitmap,
  hasColor,
  inkIn,
  inkNear,
  isEmpty,
  isInked,
  look,
  pixelsIn,
  seek,
  solidBitmap,
  tracedLengths,
} from '../support/eye.js';
import { record, steppedClock } from '../support/sandbox.js';
import { rendering, snapshot, svg } from '../support/view.js';

const text = (content, attributes = '') =>
  `<text x="10" y="50" font-family="sans-serif" ${attributes}>${content}</text>`;
const small = (content, attributes = '') => text(content, `font-size="5" ${attributes}`);
const large = (content, attributes = '') => text(content, `font-size="30" ${attributes}`);
const pictureOf = (content) => rendering(svg(content), 400, 400);
const expectPicture = async (view, content, share = 0.02) =>
  expect(difference(await pictureOf(content), snapshot(view), QUARTER_PIXEL).share).to.be.below(share);

describe('large text', () => {
  it('is outlined in its colour, as the browser strokes it', async () => {
    const view = await look('headline');
    const stroked =
      '<text x="50" y="64" text-anchor="middle" font-family="serif" font-size="44" fill="none" stroke="#000" stroke-width=".4">Hop</text>';
    expect(overlap(await pictureOf(stroked), snapshot(view), 1).share).to.be.above(0.99);
    expect(
      pixelsIn(view, 0, 0, 100, 100)
        .filter(([, , , alpha]) => alpha > 200)
        .every((pixel) => hasColor(pixel, [204, 51, 0])),
    ).to.equal(true);
    expect([view.drawing.shapes.map(({ kind }) => kind), view.drawing.warnings]).to.deep.equal([['text'], []]);
  });

  it('goes letter by letter, in the direction of its script', async () => {
    for (const [word, rtl] of [
      ['OOOO', false],
      ['םםםם', true],
    ]) {
      const view = await look(large(word).replace('30', '20'));
      const { x, width } = view.drawing.shapes[0].bounds;
      await seek(view, 0.45);
      expect([isEmpty(view, 0, 0, x + width * 0.45, 100), isEmpty(view, x + width * 0.55, 0, 100, 100)]).to.deep.equal([
        rtl,
        !rtl,
      ]);
    }
  });

  it('follows its path', async () => {
    const view = await look(
      '<path id="p" d="M90 40H10" fill="none"/><text font-size="20" font-family="sans-serif"><textPath href="#p">OOOO</textPath></text>',
      { percentage: 0.24 },
    );
    expect([isEmpty(view, 0, 0, 70, 100), isEmpty(view, 70, 0, 100, 100)]).to.deep.equal([true, false]);
  });

  it('takes the colour of each span', async () => {
    const view = await look(large('<tspan fill="red">H</tspan><tspan x="60" fill="blue">H</tspan>'));
    const has = (left, color) => pixelsIn(view, left, 0, left + 50, 100).some((pixel) => hasColor(pixel, color));
    expect([has(0, [255, 0, 0]), has(50, [0, 0, 255]), has(50, [255, 0, 0])]).to.deep.equal([true, true, false]);
  });

  it('may be HTML', async () => {
    const view = await look('html-label');
    expect([isInked(view, 10, 50), inkIn(view, 15, 40, 85, 60) > 20]).to.deep.equal([true, true]);
  });

  it('is what texts makes of it', async () => {
    const [replaced, plain] = [await look(large('name'), { texts: { name: 'Ada' } }), await look(large('Ada'))];
    expect(difference(snapshot(plain), snapshot(replaced)).share).to.equal(0);
  });

  it('is not drawn under geometry', async () => {
    const view = await look('headline', { trace: 'geometry' });
    expect([view.drawing.shapes, view.drawing.warnings.map(({ feature }) => feature)]).to.deep.equal([[], ['text']]);
  });
});

describe('small text', () => {
  it('is revealed as itself, line by line', async () => {
    const content = small('<tspan x="10">First line</tspan><tspan x="10" dy="10">First line</tspan>');
    const view = await look(content);
    await expectPicture(view, content);
    await seek(view, 0.49);
    expect([isEmpty(view, 0, 40, 100, 52), isEmpty(view, 0, 53, 100, 100)]).to.deep.equal([false, true]);
  });

  it('is revealed along its own baseline', async () => {
    const view = await look(small('Upwards it goes', 'transform="rotate(-90 50 50)"'), { percentage: 0.3 });
    expect([isEmpty(view, 0, 80, 100, 100), isEmpty(view, 0, 0, 100, 70)]).to.deep.equal([false, true]);
  });

  it('takes the colour of a dark shape that is not filled yet, or path-color', async () => {
    const content = `<rect x="5" y="40" width="60" height="20" fill="#026"/>${small('Label', 'fill="#fff" font-weight="bold"')}`;
    for (const [settings, color] of [
      [{}, [0, 34, 102]],
      [{ pathColor: 'red' }, [255, 0, 0]],
    ]) {
      const solid = pixelsIn(await look(content, settings), 8, 43, 60, 57).filter(([, , , alpha]) => alpha > 200);
      expect(solid.length > 50 && solid.every((pixel) => hasColor(pixel, color))).to.equal(true);
    }
  });

  it('keeps its own colour on a shape that is filled first, as a marker does', async () => {
    const content = `<marker id="m" markerWidth="8" markerHeight="8"><path d="M0 0h8v8H0z" fill="#fff"/></marker>
      <rect x="5" y="30" width="90" height="50" fill="#036"/>${small('Label on a box', 'fill="#fff"')}
      <path d="M20 68H60" stroke="#036" marker-end="url(#m)"/><circle cx="50" cy="90" r="5" fill="#036"/>`;
    await expectPicture(await look(content, { artwork: 'each', sequence: 'one-by-one' }), content, 0.003);
  });

  it('is left out where it is covered', async () => {
    const view = await look(
      `${small('Half of this is hidden from sight')}<rect x="30" y="30" width="69" height="40"/>${small('Gone', 'transform="translate(30 10)"')}<rect x="35" y="53" width="40" height="12"/>`,
    );
    expect([isEmpty(view, 10, 45, 29, 51), isEmpty(view, 31, 31, 98, 69), tracedLengths(view)[3]]).to.deep.equal([
      false,
      true,
      0,
    ]);
  });

  it('has a turn in each place where it is used', async () => {
    const view = await look(`<defs>${small('Twice', 'id="t"')}</defs><use href="#t"/><use href="#t" y="30"/>`, {
      sequence: 'one-by-one',
      percentage: 0.49,
    });
    expect([isEmpty(view, 0, 0, 100, 60), isEmpty(view, 0, 60, 100, 100)]).to.deep.equal([false, true]);
  });

  it('comes after the paths in the list, and at its place in the run', async () => {
    const view = await look('label-and-arrow', { sequence: 'one-by-one' });
    expect(view.drawing.shapes.map(({ kind, index }) => [index, kind])).to.deep.equal([
      [0, 'path'],
      [1, 'text'],
    ]);
    const shown = async (percentage) => {
      await seek(view, percentage);
      return [!isEmpty(view, 0, 40, 28, 60), isInked(view, 40, 50), isInked(view, 83, 50)];
    };
    expect([await shown(0.15), await shown(0.8), await shown(0.9999)]).to.deep.equal([
      [true, false, false],
      [true, true, false],
      [true, true, true],
    ]);
  });
});

describe('markers', () => {
  const HEAD =
    '<marker id="m" viewBox="0 0 10 10" refX="5" refY="5" markerWidth="5" markerHeight="4" orient="auto-start-reverse"><path d="M0 0 10 5 0 10z" fill="#06c"/></marker>';
  const marked = (d, more = '') =>
    `${HEAD}<path d="${d}" fill="none" stroke="#000" stroke-width="2" marker-start="url(#m)" marker-mid="url(#m)" marker-end="url(#m)" ${more}/>`;

  for (const [name, content] of Object.entries({
    'corners and curves': marked('M10 20H50L60 50Q70 90 90 60'),
    'an arc, under a transform': marked(
      'M10 30A20 20 0 1 0 40 10L60 10',
      'transform="translate(20 10) scale(.9 1.1)"',
    ).replace('marker-mid', 'data-mid'),
    'a path with no paint': marked('M20 20H50V70').replace('stroke="#000"', ''),
    'a fixed angle and size, cut off': `<marker id="m" markerUnits="userSpaceOnUse" markerWidth="22" markerHeight="22" orient="30"><circle r="27" fill="red"/></marker><line x1="20" y1="20" x2="70" y2="60" stroke="#000" marker-end="url(#m)"/>`,
  })) {
    it(`are where the browser has them, on ${name}`, async () => expectPicture(await look(content), content));
  }

  it('are drawn though something in them is invalid', async () => {
    const view = await look(marked('M10 50H50H90').replace('fill="#06c"', 'stroke-width="thick"'));
    expect(isInked(view, 47, 47.8)).to.equal(true);
  });

  it('appear as the pen reaches them, and leave as it goes back', async () => {
    const view = await look(marked('M10 50H50H90'), { duration: 1000, fillDuration: 0 });
    const clock = steppedClock();
    view.animator().iterations(2).direction('alternate').start();
    const shown = [450, 100, 900, 100].map((ms) => (clock.step(ms), isInked(view, 47, 47.8)));
    expect(shown).to.deep.equal([false, true, true, false]);
  });
});

describe('bitmaps', () => {
  const photo = (more = '') => `<image x="20" y="20" width="60" height="60" href="${solidBitmap('#0a0')}" ${more}/>`;

  it('are revealed in their turn', async () => {
    const view = await look(photo(), { percentage: 0.5 });
    expect([
      view.drawing.shapes[0].kind,
      hasColor(inkNear(view, 45, 50), [0, 170, 0]),
      isEmpty(view, 52, 0, 100, 100),
    ]).to.deep.equal(['image', true, true]);
  });

  it('get no box round them, as a fill or as an image', async () => {
    const dot = bitmap((context) => context.fillRect(6, 6, 4, 4));
    for (const source of ['image-fill', `<image width="100" height="100" href="${dot}"/>`]) {
      const view = await look(source);
      expect([isInked(view, 50, 50), isEmpty(view, 0, 0, 100, 10), isEmpty(view, 0, 0, 10, 100)]).to.deep.equal([
        true,
        true,
        true,
      ]);
    }
  });

  it('hide the lines beneath them, and leave white ones above them white', async () => {
    const view = await look(`<circle cx="50" cy="50" r="9"/>${photo()}<path d="M30 30H70" stroke="#fff"/>`);
    expect([tracedLengths(view)[0], hasColor(pixelsIn(view, 50, 30, 50.25, 30.25)[0], [255, 255, 255])]).to.deep.equal([
      0,
      true,
    ]);
  });
});

describe('a static shape', () => {
  const map = (more) =>
    `<g id="map" ${more}><rect x="10" y="10" width="80" height="80" fill="#026"/>${small('Town', 'fill="#fb0"')}</g>`;
  const ROUTE = '<path d="M20 70H80" stroke="#fff" stroke-width="3"/>';

  for (const [name, content, settings] of [
    ['data-static', map('data-static=""'), {}],
    ['data-static under geometry', map('data-static=""'), { trace: 'geometry' }],
    ['timing', map(''), { timing: ({ groups }) => ({ static: groups.includes('map') }) }],
  ]) {
    it(`shows finished throughout and takes no time, by ${name}`, async () => {
      const view = await look(content + ROUTE, { ...settings, percentage: 0, sequence: 'one-by-one' });
      await expectPicture(view, content);
      const [clock, log] = [steppedClock(), record(view, ['shapestart'])];
      view.animator().duration(1000).start();
      clock.step(500);
      expect([inkNear(view, 48, 70), inkNear(view, 52, 70), log.length]).to.deep.equal([
        [255, 255, 255, 255],
        [0, 34, 102, 255],
        1,
      ]);
    });
  }

  it('is its whole outline where there is no artwork', async () => {
    const view = await look(map('data-static=""'), { artwork: 'none', percentage: 0 });
    expect([isInked(view, 10, 80), isInked(view, 50, 80)]).to.deep.equal([true, false]);
  });
});

describe('exports', () => {
  const WORDS = `${large('Hi')}<rect x="50" y="60" width="45" height="20" fill="#026"/><g transform="translate(45 22)">${small('Light label', 'fill="#fff"')}</g>`;
  const ALL = `${WORDS}<image x="60" y="10" width="30" height="30" href="${solidBitmap('#0a0')}"/><marker id="m" overflow="visible"><circle r="3"/></marker><path d="M5 90H30H90" stroke="#000" marker-mid="url(#m)"/>`;
  const expectFrame = (view, pixels, share) => expect(overlap(snapshot(view), pixels, 1).share).to.be.above(share);

  it('as a blob and as an animated SVG show words, markers and bitmaps', async () => {
    const view = await look(ALL, { percentage: 0.6, duration: 1000 });
    expectFrame(view, await blobPixels(await toBlob(view)), 0.999);
    expectFrame(view, await svgPixels(await toAnimatedSvg(view), 600), 0.99);
  });

  it('as canvas code show words, and refuse the rest by name', async () => {
    const view = await look(WORDS, { percentage: 0.6 });
    expectFrame(
      view,
      renderedPixels(await importCode(await toCanvasCode(view)), { width: 400, height: 400 }, { percentage: 0.6 }),
      0.98,
    );
    expect((await toCanvasCode(await look(ALL)).catch((error) => error)).message).to.contain('<image>');
  });
});
