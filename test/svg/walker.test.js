import { expect } from 'chai';
import fc from 'fast-check';
import { countInk, difference } from '../support/compare.js';
import { mount } from '../support/sandbox.js';
import { colorAt, drawingOf, inkAt, outlines, rendering, runs, snapshot, svg } from '../support/view.js';

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const BAR = 'd="M10 50H90" stroke-width="10"';

const shapesOf = async (content) => (await drawingOf(svg(content))).shapes;
const codesOf = async (content) => (await drawingOf(svg(content))).warnings.map(({ code }) => code);

function expectBox(actual, expected, tolerance = 0.02) {
  ['x', 'y', 'width', 'height'].forEach((side, i) => expect(actual[side], side).to.be.closeTo(expected[i], tolerance));
}

describe('geometry', () => {
  for (const [content, length, bounds] of [
    ['<rect x="1" y="2" width="30" height="20"/>', 100, [1, 2, 30, 20]],
    ['<rect width="30" height="20" ry="50"/>', 79.327, [0, 0, 30, 20]],
    ['<circle cx="50%" cy="50%" r="10%"/>', 20 * Math.PI, [40, 40, 20, 20]],
    ['<ellipse rx="10"/>', 20 * Math.PI, [-10, -10, 20, 20]],
    ['<line x2="30" y2="40" stroke="red"/>', 50, [0, 0, 30, 40]],
    ['<polyline points="0,0 30,0 30,40"/>', 70, [0, 0, 30, 40]],
    ['<polygon points="0 0 30 0 30 40" stroke="red"/>', 120, [0, 0, 30, 40]],
    ['<rect width="1in" height="72pt" x="2.54cm" y="25.4mm"/>', 384, [96, 96, 96, 96]],
    ['<g font-size="10"><rect width="2em" height="1rem" x="1pc" style="font-size:200%"/></g>', 112, [16, 0, 40, 16]],
    ['<rect width="calc(50% - 10px)" height="10"/>', 100, [0, 0, 40, 10]],
    [
      '<g transform="translate(10) scale(2)"><g transform="rotate(90)"><rect width="10" height="5"/></g></g>',
      60,
      [0, 0, 10, 20],
    ],
    ['<rect width="10" height="10" transform="scale(9)" style="transform:translate(50%,1em)"/>', 40, [50, 16, 10, 10]],
    [
      '<rect x="10" width="20" height="10" style="transform:rotate(.25turn);transform-origin:center;transform-box:fill-box"/>',
      60,
      [15, -5, 10, 20],
    ],
    ['<rect width="10" height="10" transform="scale(2)" transform-origin="10 10"/>', 80, [-10, -10, 20, 20]],
    [
      '<svg x="10" y="10" width="40" height="20" viewBox="0 0 2 2" preserveAspectRatio="xMaxYMid"><rect width="100%" height="1"/></svg>',
      60,
      [30, 10, 20, 10],
    ],
    [
      '<defs><rect id="a" width="5" height="5"/><use id="b" href="#a" x="5"/></defs><a><use href="#b" y="7"/></a>',
      20,
      [5, 7, 5, 5],
    ],
    [
      '<switch><rect systemLanguage="tlh" width="1" height="1"/><rect width="2" height="2"/><rect width="3" height="3"/></switch>',
      8,
      [0, 0, 2, 2],
    ],
  ]) {
    it(`captures ${content}`, async () => {
      const shapes = await shapesOf(content);
      expect(shapes).to.have.length(1);
      expect(shapes[0].length / length).to.be.closeTo(1, 0.0005);
      expectBox(shapes[0].bounds, bounds);
    });
  }

  it('places shapes where the browser does, under any nesting of transforms', async () => {
    const n = fc.integer({ min: -40, max: 40 });
    const transform = fc.oneof(
      fc.tuple(n, n).map((v) => `translate(${v})`),
      fc.tuple(n, n, n).map((v) => `rotate(${v.join(' ')})`),
      fc.tuple(n, n).map((v) => `scale(${v.map((s) => (s + 0.5) / 20)})`),
      n.map((v) => `skewX(${v})`),
      n.map((v) => `skewY(${v}) matrix(1 .5 0 1 ${v} 0)`),
    );
    const property = fc.asyncProperty(fc.array(transform, { maxLength: 4 }), async (list) => {
      const content = list.reduce(
        (inner, t) => `<g transform="${t}">${inner}</g>`,
        '<rect x="5" y="9" width="30" height="20"/>',
      );
      const inline = mount(svg(content, 'width="100" height="100" style="position:fixed;inset:0"'));
      const { x, y, width, height } = inline.querySelector('rect').getBoundingClientRect();
      expectBox((await shapesOf(content))[0].bounds, [x, y, width, height], 0.05);
    });
    await fc.assert(property, { seed: 5, numRuns: 60 });
  });

  it('gives shapes their id and place', async () => {
    const shapes = await shapesOf('<circle id="a" r="1"/><circle r="1"/><use id="b" href="#a"/>');
    expect(shapes.map(({ id, index }) => [id, index])).to.deep.equal([
      ['a', 0],
      [null, 1],
      ['b', 2],
    ]);
  });

  for (const content of [
    '<rect width="9" height="9" visibility="hidden"/>',
    '<g style="display:none"><rect width="9" height="9" display="inline"/></g>',
    '<rect width="9" height="9" fill="transparent" stroke="red" stroke-width="0"/>',
    '<rect width="9" height="9" fill-opacity="0%"/>',
    '<path d="M0 0L9 9"/>',
    '<rect width="0" height="9" stroke="red"/>',
    '<rect width="9" height="9" transform="scale(0)"/>',
    '<rect width="9" height="9" fill="url(#missing)"/>',
    '<defs><rect width="9" height="9"/></defs><symbol><rect width="9" height="9"/></symbol>',
    '<clipPath id="c"><rect x="50" width="9" height="9"/></clipPath><rect width="9" height="9" clip-path="url(#c)"/>',
    '<mask id="m"><rect width="99" height="99"/></mask><rect width="9" height="9" mask="url(#m)"/>',
  ]) {
    it(`finds no shape in ${content}`, async () => expect(await shapesOf(content)).to.deep.equal([]));
  }
});

describe('the cascade', () => {
  for (const [name, content] of [
    ['inherits from groups', `<g stroke="red"><g><path ${BAR}/></g></g>`],
    ['puts style before attributes', `<path ${BAR} stroke="blue" style="stroke:red"/>`],
    ['puts a sheet before attributes', `<style>*{stroke:red}</style><path ${BAR} stroke="blue"/>`],
    [
      'ranks selectors',
      `<style>#a{stroke:red} g path.b.b{stroke:blue} :where(#a#a){stroke:blue}</style><g><path id="a" class="b" ${BAR}/></g>`,
    ],
    [
      'ranks each selector of a list by itself',
      `<style>.b{stroke:red} #z,path{stroke:blue}</style><path class="b" ${BAR}/>`,
    ],
    [
      'lets the later rule win a tie',
      `<style>.a{stroke:blue}</style><path class="b a" ${BAR}/><style><![CDATA[.b{stroke:red}]]></style>`,
    ],
    ['honours !important', `<style>path{stroke:red!important}</style><path ${BAR} style="stroke:blue"/>`],
    ['drops an invalid value', `<g stroke="red"><path ${BAR} stroke="nonsense" style="stroke:12"/></g>`],
    ['inherits through use', `<defs stroke="blue"><path id="a" ${BAR}/></defs><use href="#a" stroke="red"/>`],
    ['resolves currentColor where it is used', `<g stroke="currentColor" color="blue"><path ${BAR} color="red"/></g>`],
    [
      'resolves variables and fallbacks',
      `<style>:root{--a:red;--b:var(--a);--c:var(--c)}</style><path ${BAR} style="stroke:var(--c,var(--b))"/>`,
    ],
    ['follows media queries', `<style>path{stroke:red}@media print{path{stroke:blue}}</style><path ${BAR}/>`],
    [
      'shows a visible child of a hidden group',
      `<g visibility="hidden"><path ${BAR} stroke="red" visibility="visible"/></g>`,
    ],
    ["takes a paint's fallback", `<path ${BAR} stroke="url(#missing) red"/>`],
  ]) {
    it(name, async () => expect(colorAt(await outlines(content), 50, 50)).to.deep.equal(RED));
  }
});

describe('natural outlines', () => {
  const STOPS = '<stop stop-color="red"/><stop offset="1" stop-color="blue" stop-opacity=".5"/>';
  const zigzag = (attributes) =>
    `<path d="M20 20L80 30L25 55Q60 95 80 75" fill="none" stroke-width="9" ${attributes}/>`;
  const gradient = (tag, attributes, transform = '') =>
    `<${tag} id="base">${STOPS}</${tag}><${tag} id="g" href="#base" ${attributes}/>${zigzag(`stroke="url(#g)" transform="${transform}"`)}`;

  // For a file that has only strokes, the complete outlines are the browser's own picture.
  for (const [name, content] of [
    ['caps and joins', zigzag('stroke="red" stroke-linecap="square" stroke-linejoin="bevel"')],
    ['a mitre limit', zigzag('stroke="red" stroke-miterlimit="10"')],
    ['opacity', `<g opacity=".8">${zigzag('stroke="red" stroke-opacity=".5"')}</g>`],
    [
      'a skewed pen with dashes',
      zigzag('stroke="red" transform="skewX(20) scale(.7 1)" stroke-dasharray="9 4 2" stroke-dashoffset="3"'),
    ],
    [
      'dashes by pathLength',
      '<path d="M10 10H90V90" fill="none" stroke="red" stroke-width="4" pathLength="8" stroke-dasharray="1"/>',
    ],
    ['a dot', '<path d="M50 50z" stroke="red" stroke-width="30" stroke-linecap="round"/>'],
    ['a linear gradient under a skew', gradient('linearGradient', 'y2="1"', 'skewX(10)')],
    [
      'a reflected gradient',
      gradient(
        'linearGradient',
        'gradientUnits="userSpaceOnUse" x1="40" x2="60" spreadMethod="reflect" gradientTransform="rotate(30)"',
      ),
    ],
    ['an elliptical gradient', gradient('radialGradient', 'fx=".3" gradientTransform="scale(1 .6)"')],
    [
      'a repeated radial gradient',
      gradient('radialGradient', 'gradientUnits="userSpaceOnUse" r="25" spreadMethod="reflect"'),
    ],
    [
      'a clip of overlapping parts',
      `<clipPath id="c"><path d="M0 0H60V60H0Z"/><path d="M30 10V90H70V10Z"/></clipPath><g clip-path="url(#c)"><rect width="100" height="100" fill="none"/>${zigzag('stroke="red"')}</g>`,
    ],
    [
      'a clip in bounding box units',
      `<clipPath id="c" clipPathUnits="objectBoundingBox"><circle cx=".5" cy=".5" r=".5"/></clipPath><g clip-path="url(#c)">${zigzag('stroke="red"')}</g>`,
    ],
    ['a nested viewport', `<svg width="50" height="70">${zigzag('stroke="red"')}</svg>`],
    [
      'a mask with a hole',
      `<mask id="m"><rect width="100" height="100" fill="#fff"/><circle cx="50" cy="40" r="20"/></mask>${zigzag('stroke="red" mask="url(#m)"')}`,
    ],
    [
      'an alpha mask made of a stroke',
      `<mask id="m" style="mask-type:alpha"><path d="M50 0V100" stroke="#000" stroke-width="30"/></mask>${zigzag('stroke="red" mask="url(#m)"')}`,
    ],
  ]) {
    it(`match the browser for ${name}`, async () => {
      const view = await outlines(content, { style: 'width:300px;height:300px' });
      const { share, painted } = difference(await rendering(svg(content), 300, 300), snapshot(view), 48);
      expect(painted).to.be.above(1000);
      expect(share).to.be.below(0.03);
    });
  }

  it('prefer the stroke to the fill, and are 1.5 px wide without one', async () => {
    const view = await outlines(
      '<rect x="10" y="10" width="30" height="80" fill="red" stroke="blue" stroke-width="4"/><rect x="60" y="10" width="30" height="80" fill="red"/>',
    );
    expect(colorAt(view, 11, 50)).to.deep.equal(BLUE);
    expect((colorAt(view, 59, 50)[3] + colorAt(view, 60, 50)[3]) / 255).to.be.closeTo(1.5, 0.1);
  });

  it('are cut off at the box where the shape leaves it', async () => {
    const view = await outlines(
      '<rect width="100" height="20" stroke="red" stroke-width="8"/><path d="M50 50H500" stroke="blue" stroke-width="4"/>',
    );
    const canvas = view.shadowRoot.querySelector('canvas');
    const margin = (canvas.width - 100) / 2;
    const alphaAt = (x, y) => canvas.getContext('2d').getImageData(x + margin, y + margin, 1, 1).data[3];
    expect([alphaAt(102, 10), alphaAt(99, 50), alphaAt(101, 50)]).to.deep.equal([255, 255, 0]);
  });
});

describe('warnings', () => {
  for (const [code, content] of [
    ['untraced', '<text y="20">Hello</text>'],
    ['untraced', '<image width="9" height="9" href="data:image/gif;base64,R0lGODlhAQABAAAAACw="/>'],
    ['untraced', '<marker id="m"/><path d="M0 0H9" stroke="red" marker-end="url(#m)"/>'],
    ['unresolved', '<use href="#missing"/>'],
    ['unresolved', '<rect width="9" height="9" style="mask-image:linear-gradient(red,#0000)"/>'],
    ['unresolved', '<rect width="9" height="9" style="fill:var(--missing)"/>'],
    ['external', '<use href="other.svg#a"/>'],
    ['external', '<style>@import "fonts.css";</style>'],
    ['loop', '<g id="a"><use href="#b"/></g><g id="b"><use href="#a"/></g>'],
    ['loop', '<linearGradient id="g" href="#g"/><rect width="9" height="9" fill="url(#g)"/>'],
    [
      'loop',
      '<clipPath id="c" clip-path="url(#c)"><rect width="9" height="9"/></clipPath><rect width="9" height="9" clip-path="url(#c)"/>',
    ],
    ['bad-value', '<circle r="-4"/>'],
    ['bad-value', '<rect width="9" height="9" transform="spin(3)"/>'],
    ['bad-value', '<path d="M0 0H1e38V1e38" transform="scale(1e20)"/>'],
  ]) {
    it(`say "${code}" of ${content}, and the rest is drawn`, async () => {
      expect(new Set(await codesOf(content))).to.deep.equal(new Set([code]));
      expect(inkAt(await outlines(`${content}<path ${BAR} stroke="red"/>`), 50, 50)).to.equal(true);
    });
  }

  for (const [feature, id, content] of [
    ['filter', 'a', '<filter id="f"/><rect id="a" width="9" height="9" filter="url(#f)"/>'],
    ['pattern', 'p', '<pattern id="p" width="1" height="1"><g/></pattern><rect width="9" height="9" fill="url(#p)"/>'],
    ['marker', null, '<marker id="m"/><path d="M0 0H9" stroke="red" marker-end="url(#m)"/>'],
    ['reference', 'u', '<use id="u" href="#missing"/>'],
    ['use', 'u', '<use id="u" href="other.svg#a"/>'],
    ['script', null, '<script>1</script>'],
    ['attribute', 'c', '<circle id="c" r="-4"/>'],
    ['media-query', null, '<style>@media (min-width:9px){a{fill:red}}</style>'],
  ]) {
    it(`name the feature "${feature}" and its element`, async () => {
      const { warnings } = await drawingOf(svg(content));
      expect(warnings.map((warning) => [warning.feature, warning.id])).to.deep.equal([[feature, id]]);
    });
  }

  it('are empty for a plain file', async () => expect(await codesOf('<rect width="9" height="9"/>')).to.deep.equal([]));

  it('tell of faulty path data, whose valid beginning is drawn', async () => {
    const view = await outlines('<path d="M10 50H40L9 oops" stroke="red" stroke-width="2"/>');
    expect(view.drawing.warnings[0].message).to.include('position 12');
    expect([runs(view, { y: 50 }), countInk(snapshot(view))]).to.deep.equal([[[10, 40]], 60]);
  });
});
