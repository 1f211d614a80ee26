import { expect } from 'chai';
import { toCanvasCode } from '../../src/export/index.ts';
import { countInk, difference, overlap, QUARTER_PIXEL, worstDifference } from '../support/compare.js';
import { gzippedSize, importCode, renderedPixels } from '../support/exports.js';
import { consoleWarnings, settle } from '../support/sandbox.js';
import { SCENES, THREE_SHAPES } from '../support/scenes.js';
import { create, rendering, show, snapshot, SQUARE, svg } from '../support/view.js';

const SIZE = { width: 300, height: 300 };
const moduleOf = async (source, options) => importCode(await toCanvasCode(await show(source), options));
const refusalOf = async (source, options, settings) =>
  toCanvasCode(await show(source, settings), options).then(
    () => expect.fail('It was not refused'),
    ({ message }) => message,
  );

async function expectPicture(module, options, markup) {
  const { share, painted } = difference(
    await rendering(markup, 300, 300),
    renderedPixels(module, SIZE, options),
    QUARTER_PIXEL,
  );
  expect(painted).to.be.above(500);
  expect(share).to.be.below(0.02);
}

describe('toCanvasCode paints as the element does', () => {
  for (const [name, source, settings] of SCENES) {
    it(`with ${name}`, async () => {
      const view = await show(source, settings);
      const module = await importCode(await toCanvasCode(view));
      const frames = [];
      for (const percentage of [0, 0.31, 0.73, 1]) {
        view.percentage = percentage;
        await settle();
        const expected = snapshot(view);
        frames.push({ at: percentage, expected, actual: renderedPixels(module, expected, { percentage }) });
      }
      const { share, at } = worstDifference(frames, QUARTER_PIXEL);
      expect(share, `at ${at}`).to.be.below(0.02);
    });
  }

  it('with paths from code', async () => {
    const view = create({ path: 'M10 10H90V90', pathWidth: 4, viewBox: '0 0 100 100' });
    await view.ready;
    const module = await importCode(await toCanvasCode(view));
    expect(countInk(renderedPixels(module, { width: 100, height: 100 }, { percentage: 0.25 }))).to.equal(40 * 4);
  });
});

describe("text in canvas code lies where the browser's does", () => {
  for (const [name, content] of Object.entries({
    'in a style that it inherits':
      '<g font-family="monospace" font-weight="bold" fill="#c30"><text x="5" y="50">\n Ada  L </text></g>',
    'centred and turned':
      '<text x="50" y="50" text-anchor="middle" dominant-baseline="central" transform="rotate(9)">Ada</text>',
    'in lines of spans':
      '<text style="font:italic 20px serif"><tspan x="5" y="30">One</tspan><tspan x="5" dy="1.5em">Two</tspan></text>',
    'in two styles on a line':
      '<text x="95" y="50" text-anchor="end">An <tspan font-size="30" fill="red" dx="3">ox</tspan>!</text>',
    'spaced by a bare number': '<text x="5" y="50" font-size="20" letter-spacing="8">abc</text>',
    stroked: '<text x="5" y="60" font-size="50" fill="none" stroke="#000" opacity=".8">Ox</text>',
  })) {
    it(name, async () => {
      const actual = renderedPixels(await moduleOf(svg(content)), SIZE);
      const expected = await rendering(svg(content), 300, 300);
      expect(countInk(expected)).to.be.above(500);
      expect(overlap(expected, actual).share).to.be.above(0.98);
    });
  }
});

describe('a module of canvas code', () => {
  it('is small, imports nothing, and exports its size and render', async () => {
    const code = await toCanvasCode(await show(THREE_SHAPES.replace('<svg', '<svg width="48" height="36"')));
    const module = await importCode(code);
    expect([Object.keys(module), module.WIDTH, module.HEIGHT]).to.deep.equal([['HEIGHT', 'WIDTH', 'render'], 48, 36]);
    expect(code).not.to.match(/\bimport\b/);
    expect(await gzippedSize(code)).to.be.below(3000);
  });

  it("follows the context's transform, whatever its settings, and leaves them as they were", async () => {
    const context = Object.assign(document.createElement('canvas'), SIZE).getContext('2d');
    Object.assign(context, { lineCap: 'square', fillStyle: '#123456' }).setLineDash([1, 9]);
    context.scale(2, 2);
    (await moduleOf(THREE_SHAPES)).render(context, 150, 150);
    expect(
      difference(await rendering(THREE_SHAPES, 300, 300), context.getImageData(0, 0, 300, 300), QUARTER_PIXEL).share,
    ).to.be.below(0.02);
    expect([context.fillStyle, context.getLineDash(), context.getTransform().a]).to.deep.equal(['#123456', [1, 9], 2]);
  });

  it('takes colours as parameters, however they are spelled or faded', async () => {
    const picture = (color, other = color) =>
      svg(`<linearGradient id="g"><stop stop-color="${color}" stop-opacity=".3"/><stop offset="1" stop-color="${other}"/></linearGradient>
        <path d="M0 0H99V30H0Z" fill="url(#g)"/><path d="M0 40H99V60H0Z" fill="${other}" opacity=".4"/>
        <path d="M0 80H99" stroke="${color}" stroke-width="10"/>`);
    // A name that the module uses itself is as good as any.
    const module = await moduleOf(picture('red', 'rgb(255 0 0)'), { colors: { '#f00': 'width' } });
    await expectPicture(module, {}, picture('red'));
    await expectPicture(module, { width: 'blue' }, picture('blue'));
    const { data } = renderedPixels(module, SIZE, { width: 'blue', percentage: 0.5 });
    expect([...data.subarray((240 * 300 + 9) * 4).slice(0, 4)]).to.deep.equal([0, 0, 255, 255]);
  });

  it('has smooth clips inside a layer', async () => {
    const content = `<clipPath id="a"><circle cx="50" cy="50" r="40"/></clipPath>
      <g opacity=".8"><rect width="99" height="99" clip-path="url(#a)"/><rect width="5" height="5"/></g>`;
    const { data } = renderedPixels(await moduleOf(svg(content)), SIZE);
    expect(data.filter((value, i) => i % 4 === 3 && value > 20 && value < 180).length).to.be.above(300);
  });

  it('takes texts as parameters', async () => {
    const badge = (name) => svg(`<text x="50" y="50" text-anchor="middle"><tspan>${name}</tspan></text>`);
    const module = await moduleOf(badge('player'), { texts: { player: 'name' } });
    for (const [options, name] of [
      [{}, 'player'],
      [{ name: 'Ada' }, 'Ada'],
    ]) {
      expect(overlap(await rendering(badge(name), 300, 300), renderedPixels(module, SIZE, options)).share).to.be.above(
        0.98,
      );
    }
  });

  it('keeps titles, texts and fonts as text', async () => {
    const hostile = "'\\\u2028*/${window.hacked=1}`;window.hacked=1;//</script>";
    const escaped = hostile.replaceAll('<', '&lt;');
    const source = svg(
      `<title>${escaped}</title><text y="9" font-family="&quot;a');hacked=1;//&quot;">${escaped}</text>`,
    );
    for (const options of [{}, { texts: { [hostile]: 'label' } }]) {
      const code = await toCanvasCode(await show(source), options);
      const context = document.createElement('canvas').getContext('2d');
      const written = [];
      (await importCode(code)).render(Object.assign(context, { fillText: (text) => written.push(text) }), 9, 9);
      expect([written, window.hacked, code.includes('</script')]).to.deep.equal([[hostile], undefined, false]);
    }
  });

  it('warns of a parameter that matches nothing', async () => {
    const warnings = consoleWarnings();
    await moduleOf(SQUARE, { colors: { '#c30': 'used', teal: 'spare' } });
    expect(warnings.flat().join()).to.match(/^[^,]*"teal"$/);
  });
});

describe('the generated render', () => {
  it('names an argument that is wrong, and paints nothing', async () => {
    const { render } = await moduleOf(SQUARE, { colors: { '#c30': 'options' } });
    const ctx = document.createElement('canvas').getContext('2d');
    for (const [args, type, message] of [
      [[ctx.canvas], TypeError, '2D context'],
      [[ctx, '300'], TypeError, 'width'],
      [[ctx, 300, NaN], RangeError, 'height'],
      [[ctx, 300, 150, 0.5], TypeError, 'options must be an object, not 0.5'],
      [[ctx, 300, 150, { percentage: 50 }], RangeError, 'percentage must be a number from 0 to 1, not 50'],
      [[ctx, 300, 150, { options: 'tael' }], TypeError, 'a CSS colour, not "tael"'],
    ]) {
      expect(() => render(...args)).to.throw(type, message);
    }
    expect(countInk(ctx.getImageData(0, 0, 300, 150))).to.equal(0);
  });
});

describe('canvas code is refused, by name,', () => {
  const box = (attributes) => `<path d="M9 9H50V50Z" ${attributes}/>`;
  for (const [message, content] of Object.entries({
    filters: `<filter id="a"><feGaussianBlur stdDeviation="2"/></filter><g filter="url(#a)">${box('')}</g>`,
    markers: `<marker id="a">${box('')}</marker>${box('marker-mid="url(#a)"')}`,
    '<pattern id="a">': `<pattern id="a" width="1" height="1">${box('')}</pattern>${box('fill="url(#a)"')}`,
    '<image>': '<image width="9" height="9" href="data:,"/>',
    '<textPath>': `${box('id="a"')}<text><textPath href="#a">a</textPath></text>`,
    '<text id="t">': `<clipPath id="a"><text id="t" y="20">a</text></clipPath><text y="20" clip-path="url(#a)">b</text>`,
    'sized by <text>': `<clipPath id="a" clipPathUnits="objectBoundingBox">${box('')}</clipPath><text y="20" clip-path="url(#a)">b</text>`,
    'mix-blend-mode': box('style="mix-blend-mode:multiply"'),
    'circle(': box('style="clip-path:circle(9px)"'),
    'text-decoration': '<text y="20" text-decoration="underline">a</text>',
    'word-spacing': '<text y="20" word-spacing="9">a b</text>',
    'each letter': '<text x="1 9" y="20">ab</text>',
  })) {
    it(`for ${message}`, async () => expect(await refusalOf(svg(content))).to.include(message));
  }

  it('for a rising fill that stops part-way', async () => {
    expect(await refusalOf(SQUARE, {}, { fillEffect: 'waves', fillPercentage: 0.5 })).to.include('fill-effect');
  });

  it('for a parameter name that is no identifier, or is taken', async () => {
    for (const name of ['a-b', '1st', 'class', '', 'a=alert(1)', 'percentage', 'constructor']) {
      expect(await refusalOf(SQUARE, { colors: { '#c30': name } })).to.include(`"${name}"`);
    }
    expect(await refusalOf(SQUARE, { colors: { red: 'a' }, texts: { b: 'a' } })).to.include('twice');
  });

  it('but not for what only the artwork has, if there is to be none', async () => {
    const view = await show(svg(`<filter id="a"/>${box('filter="url(#a)"')}`), { artwork: 'none' });
    expect(countInk(renderedPixels(await importCode(await toCanvasCode(view)), SIZE))).to.be.above(100);
  });
});

describe('toCanvasCode with a template', () => {
  const TEMPLATE = `export default (() => {
  {{constants}}
  {{helpers}}
  return { size: [WIDTH, HEIGHT], note: '{{mine}}', render({{parameters}}) {
    {{ body }}
  } };
})();`;

  it('fills it in, and leaves the rest alone', async () => {
    const { default: made } = await moduleOf(SQUARE, { template: TEMPLATE, colors: { '#c30': 'accent' } });
    expect([made.size, made.note]).to.deep.equal([[100, 100], '{{mine}}']);
    await expectPicture(made, { accent: 'teal' }, SQUARE.replace('#c30', 'teal'));
  });

  it("makes no placeholder and no code of a file's text", async () => {
    const text = "{{helpers}} {{{body}}} $& $' */ ` ${x}";
    const view = await show(svg(`<text y="9">${text.replace('&', '&amp;')}</text>`));
    const code = await toCanvasCode(view, { template: `${TEMPLATE}\n/*\n{{body}}\n*/` });
    const written = [];
    const context = document.createElement('canvas').getContext('2d');
    (await importCode(code)).default.render(Object.assign(context, { fillText: (each) => written.push(each) }));
    expect(written).to.deep.equal([text]);
    expect(code.match(/\{\{\w+\}\}/g)).to.deep.equal(['{{mine}}']);
  });

  it('refuses one that is no text, or has no body', async () => {
    expect(await refusalOf(SQUARE, { template: '{{bdoy}}' })).to.include('{{body}}');
    expect(await refusalOf(SQUARE, { template: 7 })).to.include('must be text');
  });
});

describe('toCanvasCode with a font', () => {
  const labels = (one, other) =>
    svg(
      `<text y="30" font-size="20" font-family="${one}">mill</text><text y="80" font-size="20" font-weight="bold" font-family="${other}">will</text>`,
    );

  it("replaces every text's family, and by default keeps each one's own", async () => {
    const module = await moduleOf(labels('serif', 'sans-serif'), { font: 'family' });
    const likeness = async (options, markup) =>
      overlap(await rendering(markup, 300, 300), renderedPixels(module, SIZE, options)).share;
    expect(await likeness({}, labels('serif', 'sans-serif'))).to.be.above(0.98);
    expect(await likeness({ family: 'monospace' }, labels('monospace', 'monospace'))).to.be.above(0.98);
    expect(await likeness({ family: 'monospace' }, labels('serif', 'sans-serif'))).to.be.below(0.9);
    expect(countInk(renderedPixels(module, SIZE, { percentage: 0.9 })), "the old font's outlines").to.equal(0);
    expect(() => renderedPixels(module, SIZE, { family: 'Sans 3' })).to.throw(TypeError, /family must be a font/);
  });

  it('needs a name of its own, and warns where there is no text', async () => {
    expect(await refusalOf(SQUARE, { font: 'Comic Sans' })).to.include('not an identifier');
    expect(await refusalOf(SQUARE, { font: 'a', colors: { '#c30': 'a' } })).to.include('twice');
    const warnings = consoleWarnings();
    await moduleOf(SQUARE, { font: 'useFont' });
    expect(warnings.flat().join()).to.include('no text');
  });
});
