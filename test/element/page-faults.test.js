import { expect } from 'chai';
import { frameOn } from '../support/run-measures.js';
import { consoleWarnings, mount, settle } from '../support/sandbox.js';
import { caseUrl, colorAt, create, drawingOf, LINE, outlines, show, svg } from '../support/view.js';

const sizeOf = (element) => [element.offsetWidth, element.offsetHeight];

describe('width and height', () => {
  const FILE = '/demo/art/lighthouse.svg';
  for (const [attributes, css] of [
    ['width="120" height="90"', ''],
    ['width="480" height="360"', 'width:200px;height:auto'],
    ['width="480" height="360"', 'width:50%;height:auto'],
    ['width="100" height="30"', 'height:50px'],
  ]) {
    it(`give the box of an <img>, before the file and after: ${attributes} ${css}`, async () => {
      const holder = mount(
        `<div style="width:400px"><path-view ${attributes} style="${css}"></path-view><img ${attributes} style="${css}" src="${FILE}"></div>`,
      );
      const [view, image] = holder.children;
      await Promise.all([image.decode(), view.updateComplete]);
      expect(sizeOf(view)).to.eql(sizeOf(image));
      await Object.assign(view, { svg: FILE }).ready;
      expect(sizeOf(view)).to.eql(sizeOf(image));
    });
  }
});

describe('what would go unseen', () => {
  it('is warned of, for a stroke icon over itself', async () => {
    const warnings = consoleWarnings();
    const source = svg('<path d="M10 50H90" fill="none" stroke="#000"/>');
    await show(source, { trigger: 'hover', artwork: 'under', pathColor: 'red' });
    expect(warnings).to.eql([]);
    await show(source, { trigger: 'hover', artwork: 'under' });
    expect(warnings.join()).to.include('path-color');
  });

  for (const [size, trace] of [
    [5, 'edges'],
    [40, 'edges'],
    [40, 'handwriting'],
  ]) {
    it(`is written light, for black text of ${size} on a dark page under ${trace}`, async () => {
      const view = create({ trace, style: 'width:400px;height:400px' });
      view.parentElement.style.background = '#121212';
      await Object.assign(view, { source: svg(`<text x="5" y="60" font-size="${size}">Hill</text>`) }).ready;
      await settle();
      const { data } = await frameOn([18, 18, 18], view, 0.7);
      expect(data.filter((value, i) => i % 4 === 0 && value > 100).length).to.be.above(20);
    });
  }

  it('has the colours that a filter on the root gives it, and no frame', async () => {
    const view = await show(caseUrl('inverted.svg'), { percentage: 0.5 });
    const [line, rest, side] = [colorAt(view, 30, 50), colorAt(view, 70, 50), colorAt(view, 50, 0)];
    // Inverting by 93% takes 255 to 18, and 30 to 211.
    expect(line[0]).to.be.closeTo(211, 6);
    for (const ground of [rest, side]) expect([Math.abs(ground[0] - 18) < 4, ground[3]]).to.eql([true, 255]);
  });
});

describe('a file', () => {
  for (const rule of ['.a\\&amp;b{fill:#080}', 'svg{.a\\&amp;b{fill:#080}}', '[class="a&amp;b"]{fill:#080}']) {
    it(`with an & that is no nesting selector is styled by ${rule}`, async () => {
      const view = await outlines(
        `<style>${rule}</style><rect class="a&amp;b" x="10" y="10" width="80" height="80"/>`,
        { pathWidth: 4 },
      );
      expect(colorAt(view, 50, 10)).to.eql([0, 136, 0, 255]);
    });
  }

  /** "Да" in windows-1251. */
  const titled = (prolog, type) =>
    new Blob([prolog + svg('<title>').replace('</svg>', ''), Uint8Array.of(0xc4, 0xe0), '</title></svg>'], { type });

  it("is read by its server's charset before its own declaration", async () => {
    const { title } = await drawingOf(
      titled('<?xml version="1.0" encoding="ISO-8859-1"?>', 'image/svg+xml; charset=windows-1251'),
    );
    expect(title).to.equal('Да');
  });

  it('that may have been misread says so', async () => {
    expect((await drawingOf(titled('', ''))).warnings.map(({ feature }) => feature)).to.eql(['encoding']);
    expect((await drawingOf(LINE)).warnings).to.eql([]);
  });

  it('has the real box of a small text', async () => {
    const { shapes } = (await show(caseUrl('small-text.svg'))).drawing;
    const context = Object.assign(document.createElement('canvas').getContext('2d'), { font: '20px sans-serif' });
    const { width, actualBoundingBoxAscent: ascent } = context.measureText('A small note');
    expect(shapes[0].bounds.width).to.be.closeTo(width, 6);
    expect(shapes[0].bounds.height).to.be.closeTo(ascent, 6);
    expect(shapes[0].bounds.y).to.be.closeTo(60 - ascent, 3);
  });
});
