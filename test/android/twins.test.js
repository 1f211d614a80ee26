/** Each drawable has an SVG twin, written from the format's rules. */
import { expect } from 'chai';
import { loadVectorDrawable } from '../../src/elements/android/index.ts';
import { difference } from '../support/compare.js';
import { inline, showDrawable, shownPixels, vector, xml } from '../support/drawables.js';
import { colorAt, rendering, show, snapshot, svg } from '../support/view.js';

const BOX = 'M20 20H80V80H20Z';
const RINGS = 'M10 10H90V90H10Z M30 30H70V70H30Z';
const path = (attributes, ...children) => xml('path', { pathData: BOX, ...attributes }, ...children);
const red = (attributes) => path({ fillColor: '#f00', ...attributes });
const line = (attributes) => path({ strokeColor: '#00f', strokeWidth: 6, ...attributes });
const shaded = (attributes, ...items) => path({}, inline('fillColor', xml('gradient', attributes, ...items)));
const blue = (d, more = '') => `<path d="${d}" fill="none" stroke="#00f" stroke-width="6" ${more}/>`;
const rect = (attributes) => `<rect x="20" y="20" width="60" height="60" ${attributes}/>`;
const server = (tag, attributes, stops = '<stop stop-color="red"/><stop offset="1" stop-color="blue"/>') =>
  `<${tag} id="g" gradientUnits="userSpaceOnUse" ${attributes}>${stops}</${tag}>${rect('fill="url(#g)"')}`;
const RED_TO_BLUE = { startColor: '#f00', endColor: '#00f' };
const tinted = (tintMode) => [path({ fillColor: '#c08040' }), { tint: '#80204080', tintMode }];
const wash = '<rect width="100" height="100" fill="#20408080"/>';
const opaqueOnWash = (color) => `${wash}${rect(`fill="${color}"`)}`;

const TWINS = {
  'arc flags that are any number': [
    red({ pathData: 'M20,50a30,30 0 0.000000 0.6 60,0A35,35 0 -2 0.0 20,50' }),
    '<path d="M20 50a30 30 0 0 1 60 0A35 35 0 1 0 20 50" fill="red"/>',
  ],
  'arc flags that run together': [
    red({ pathData: 'M20 50a30 30 0 0160 0' }),
    '<path d="M20 50a30 30 0 0 1 60 0" fill="red"/>',
  ],
  'commands with no numbers': [red({ pathData: 'M80,20ch-60v60.h60zc' }), rect('fill="red"')],
  'a stroke with no width, which is a hairline at any scale': [
    xml('group', { scaleX: 10, scaleY: 10 }, path({ pathData: 'M1 2.05H9M1 9.05H9', strokeColor: '#00f' })),
    '<path d="M10 20.5H90M10 90.5H90" stroke="#00f"/>',
  ],
  'colours with alpha first': [
    path({ fillColor: '#80ff0000', strokeColor: '#40f0', strokeWidth: 10 }),
    rect('fill="#ff000080" stroke="#0f04" stroke-width="10"'),
  ],
  'fill and stroke alpha': [
    red({ fillAlpha: 0.3, strokeColor: '#8000', strokeAlpha: 0.5, strokeWidth: 10 }),
    rect('fill="red" fill-opacity=".3" stroke="#000" stroke-opacity=".267" stroke-width="10"'),
  ],
  'no paint unless it is given': [path({ strokeWidth: 6 }) + line({ pathData: 'M10 10H90' }), blue('M10 10H90')],
  'caps, joins and the miter limit': [
    line({ pathData: 'M10 30L30 10 50 30', strokeLineCap: 'round', strokeLineJoin: 'bevel' }) +
      line({ pathData: 'M60 90L68 30 76 90', strokeLineCap: 'square', strokeMiterLimit: 20 }),
    blue('M10 30L30 10 50 30', 'stroke-linecap="round" stroke-linejoin="bevel"') +
      blue('M60 90L68 30 76 90', 'stroke-linecap="square" stroke-miterlimit="20"'),
  ],
  'the fill type evenOdd': [
    red({ pathData: RINGS, fillType: 'evenOdd' }),
    '<path d="M10 10H90V90H10ZM30 30V70H70V30Z" fill="red"/>',
  ],
  'the fill type nonZero': [red({ pathData: RINGS }), '<path d="M10 10H90V90H10Z" fill="red"/>'],
  'path data with no move and stray commas': [
    red({ pathData: 'L,80,,0,L0,80,z' }),
    '<path d="M0 0H80L0 80Z" fill="red"/>',
  ],
  'a group that scales, turns and moves about its pivot': [
    xml(
      'group',
      { pivotX: 20, pivotY: 20, scaleX: 0.5, scaleY: 0.25, rotation: 90, translateX: 40, translateY: 10 },
      red(),
    ),
    '<rect x="45" y="30" width="15" height="30" fill="red"/>',
  ],
  'nested groups, which scale strokes': [
    xml(
      'group',
      { translateX: 10 },
      xml('group', { scaleX: 2, scaleY: 2 }, line({ pathData: 'M5 10H30', strokeWidth: 3 })),
    ),
    blue('M20 20H70'),
  ],
  'clip paths, which intersect and end with their group': [
    xml(
      'group',
      {},
      line({ pathData: 'M0 10H100' }),
      xml('clip-path', { pathData: 'M0 0H50V100H0Z' }),
      xml('clip-path', { pathData: 'M0 40H100V100H0Z' }),
      xml('group', {}, red()),
    ) + line({ pathData: 'M0 90H100' }),
    `${blue('M0 10H100M0 90H100')}<rect x="20" y="40" width="30" height="40" fill="red"/>`,
  ],
  'a trim': [line({ trimPathStart: 0.125, trimPathEnd: 0.375 }), blue('M50 20H80V50')],
  'a trim that wraps round': [
    line({ trimPathStart: 0.25, trimPathEnd: 0.5, trimPathOffset: 0.625 }),
    blue('M20 50V20M20 20H50'),
  ],
  'a trim with a negative offset': [line({ trimPathEnd: 0.25, trimPathOffset: -0.125 }), blue('M20 20H50')],
  'no trim, whatever the offset': [line({ trimPathOffset: 0.3 }), blue(BOX)],
  'a trim of the fill, and of all but the first contour': [
    red({ pathData: RINGS, trimPathEnd: 0.5 }) + line({ trimPathStart: 0.4, trimPathEnd: 0.4, strokeLineCap: 'round' }),
    '<path d="M10 10H90V90Z" fill="red"/>',
  ],
  'a linear gradient with a centre colour': [
    shaded({ startX: 20, startY: 20, endX: 80, endY: 60, centerColor: '#0f0', ...RED_TO_BLUE }),
    server(
      'linearGradient',
      'x1="20" y1="20" x2="80" y2="60"',
      '<stop stop-color="red"/><stop offset=".5" stop-color="lime"/><stop offset="1" stop-color="blue"/>',
    ),
  ],
  "a gradient's items, which override its colours": [
    shaded(
      { endX: 100, ...RED_TO_BLUE },
      xml('item', { offset: 0.3, color: '#000' }),
      xml('item', { offset: 0.6, color: '#40ffff00' }),
    ),
    server('linearGradient', 'x2="100"', '<stop offset=".3"/><stop offset=".6" stop-color="#ffff0040"/>'),
  ],
  'a repeated gradient': [
    shaded({ endX: 25, tileMode: 'repeat', ...RED_TO_BLUE }),
    server('linearGradient', 'x2="25" spreadMethod="repeat"'),
  ],
  'a mirrored radial gradient': [
    shaded({ type: 'radial', centerX: 40, centerY: 50, gradientRadius: 15, tileMode: 'mirror', ...RED_TO_BLUE }),
    server('radialGradient', 'cx="40" cy="50" r="15" spreadMethod="reflect"'),
  ],
  'alpha on the whole, with no overlap showing': [
    [red() + line(), { alpha: 0.5 }],
    `<g opacity=".5">${rect('fill="red"')}${blue(BOX)}</g>`,
  ],
  'a viewport that is stretched': [
    [red(), { viewportWidth: 200 }],
    '<rect x="10" y="20" width="30" height="60" fill="red"/>',
  ],
  'a tint': [
    [red({ fillColor: '#c0ff0000' }) + line(), { tint: '#8000ff00' }],
    `<g opacity=".5">${rect('fill="#00ff00c0" stroke="lime" stroke-width="6"')}</g>`,
  ],
  'the tint mode src_over': [tinted('src_over'), rect('fill="#c08040"') + wash],
  'the tint mode src_atop': [tinted('src_atop'), rect('fill="#706060"')],
  'the tint mode multiply': [tinted('multiply'), rect('fill="#18202080"')],
  'the tint mode screen': [tinted('screen'), opaqueOnWash('#c49070')],
  'the tint mode add': [tinted('add'), opaqueOnWash('#d0a080')],
  "Android's own colours": [path({ fillColor: '@android:color/holo_red_dark' }), rect('fill="#c00"')],
  "vector-compat's attributes": [
    `<group xmlns:app="http://schemas.android.com/apk/res-auto" app:vc_translateX="10"><path app:vc_pathData="${BOX}"
      android:fillColor="#f00" app:vc_fillColor="#00f" app:vc_fillAlpha=".5"/></group>`,
    '<rect x="30" y="20" width="60" height="60" fill="#ff000080"/>',
  ],
  'a list of colours by state': [
    path(
      {},
      inline(
        'fillColor',
        xml(
          'selector',
          {},
          xml('item', { state_pressed: true, color: '#00f' }),
          xml('item', { color: '#f00', alpha: 0.5 }),
        ),
      ),
    ),
    rect('fill="#ff000080"'),
  ],
};

describe('a vector matches its SVG twin', () => {
  for (const [feature, [drawable, twin]] of Object.entries(TWINS)) {
    it(`with ${feature}`, async () => {
      const source = vector(...[drawable].flat());
      const expected = await rendering(svg(twin));
      const view = await show(await loadVectorDrawable(source), { percentage: 1 });
      for (const actual of [snapshot(view), await shownPixels(await showDrawable(source))]) {
        const { share, painted } = difference(expected, actual, 12);
        expect(painted).to.be.above(100);
        expect(share).to.be.below(0.01);
      }
    });
  }

  it('with a sweep gradient, which turns clockwise from the right', async () => {
    const context = Object.assign(document.createElement('canvas'), { width: 100, height: 100 }).getContext('2d');
    const expected = context.createImageData(100, 100);
    for (let y = 20; y < 80; y++) {
      for (let x = 20; x < 80; x++) {
        const turn = (Math.atan2(y + 0.5 - 45, x + 0.5 - 55) / (2 * Math.PI) + 1) % 1;
        expected.data.set([255 * (1 - turn), 0, 255 * turn, 255], (y * 100 + x) * 4);
      }
    }
    const source = vector(shaded({ type: 'sweep', centerX: 55, centerY: 45, ...RED_TO_BLUE }));
    const view = await show(await loadVectorDrawable(source), { percentage: 1 });
    expect(difference(expected, snapshot(view)).share).to.be.below(0.01);
  });
});

describe('a vector in <path-view>', () => {
  it('has its size, its names as ids, and outlines that are drawn', async () => {
    const source = vector(line({ name: 'frame' }), { width: '48dp', height: '48dip' });
    const view = await show(await loadVectorDrawable(source), { percentage: 0.25 });
    const { width, shapes, warnings } = view.drawing;
    expect([width, shapes[0].id, shapes[0].length, warnings]).to.deep.equal([48, 'frame', 240, []]);
    expect([colorAt(view, 50, 20), colorAt(view, 80, 50)[3]]).to.deep.equal([[0, 0, 255, 255], 0]);
  });

  it("takes the element's colour for a theme reference, in outlines and artwork", async () => {
    for (const source of [
      vector(red(), { tint: '?attr/colorControlNormal' }),
      vector(red({ fillColor: '?android:colorAccent' })),
    ]) {
      const style = 'width:100px;height:100px;color:#0a0';
      const view = await show(await loadVectorDrawable(source), {
        percentage: 1,
        keepOutline: true,
        pathWidth: 6,
        style,
      });
      expect([colorAt(view, 50, 50), colorAt(view, 18, 50)]).to.deep.equal(Array(2).fill([0, 170, 0, 255]));
    }
  });

  it('is cut off at its viewport in a wider box', async () => {
    const markup = await loadVectorDrawable(vector(red({ pathData: 'M-100 40H200V60H-100Z' })));
    const view = await show(markup, { percentage: 1, style: 'width:300px;height:100px' });
    expect([50, 150, 250].map((x) => colorAt(view, x, 50)[3])).to.deep.equal([0, 255, 0]);
  });

  it('keeps names as text, and clear of its own ids', async () => {
    const name = '"><script>alert(1)</script>';
    const hostile = red({ name: name.replace(/["<>]/g, (char) => `&#${char.charCodeAt(0)};`) });
    const markup = await loadVectorDrawable(
      vector(hostile + shaded({ endX: 1, ...RED_TO_BLUE }).replace('<path', '<path android:name="linearGradient2-0"')),
    );
    const view = await show(markup, { percentage: 1 });
    expect(markup).not.to.include('<script');
    expect([view.drawing.shapes[0].id, colorAt(view, 50, 50)]).to.deep.equal([name, [0, 0, 255, 255]]);
  });
});
