import { expect } from 'chai';
import { difference } from '../support/compare.js';
import { ENGINE } from '../support/engine.js';
import { mount, settle, until } from '../support/sandbox.js';
import { colorAt, drawingOf, outlines, rendering, show, snapshot, svg } from '../support/view.js';

const GREEN = [0, 128, 0, 255];
const BLUE = [0, 0, 255, 255];
const RED = [255, 0, 0, 255];

/** Holds the outlines of some strokes to the browser's picture of them, and gives that. */
async function expectAsImage(content) {
  const view = await outlines(content);
  const expected = await rendering(svg(content));
  expect(view.drawing.warnings).to.deep.equal([]);
  expect(difference(expected, snapshot(view), 100).share).to.be.below(0.02);
  return expected;
}

describe('an outline has the style that an <img> shows', () => {
  const COLOR = 'syntax:"<color>";initial-value:green';
  for (const [kind, css, attributes = ''] of [
    ['order of layers', '@layer a,b; @layer b{path{stroke:green}} @layer a{#a{stroke:red}}'],
    ['nested layers', '@layer a{path{stroke:green} @layer b{#a{stroke:red}}}'],
    ['!important in a layer', '@layer a{path{stroke:green!important}} path{stroke:red!important}'],
    ['a nested query', 'path{stroke:red; @media screen{stroke:green}}'],
    ['a declaration after a nested rule', 'path{stroke:red; a{fill:red} stroke:green}'],
    ['@scope', '@scope(g){path{stroke:green}}'],
    ['the nearer scope', '@scope(g){path{stroke:green}} @scope(svg){path{stroke:red}}'],
    ['the end of a scope', 'path{stroke:green} @scope(svg) to (g){#a{stroke:red}}'],
    ['a scope with no start', '@scope{:scope>g{stroke:green}}'],
    ['@namespace', '@namespace s url(http://www.w3.org/2000/svg); s|path{stroke:green}'],
    ['another namespace', '@namespace s url(urn:x); path{stroke:green} s|path#a{stroke:red}'],
    ['a default namespace', '@namespace url(urn:x); *|path{stroke:green} #a{stroke:red}'],
    ['specificity', 'path:nth-child(1 of #a){stroke:green} g path.b.b{stroke:red}'],
    ['a variable that inherits', 'svg{--c:green} path{--c:inherit; stroke:var(--c,red)}'],
    ['a variable that is reset', 'svg{--c:red} path{--c:initial; stroke:var(--c,green)}'],
    ['@property', `@property --c{${COLOR};inherits:true} path{stroke:var(--c,red)}`],
    ['a variable that does not inherit', `@property --c{${COLOR};inherits:false} g{--c:red} path{stroke:var(--c)}`],
    ['a variable of the wrong type', `@property --c{${COLOR};inherits:true} path{--c:3px; stroke:var(--c)}`],
    ['revert-layer', 'path{stroke:red} path{stroke:revert-layer}', 'stroke="green"'],
    ['all', 'g{stroke:green} path{stroke:red} path{all:unset;d:path("M10 50H90")}'],
    ['light-dark()', 'path{stroke:light-dark(green,red)}'],
    ["the file's own scheme", 'g{color-scheme:dark} path{stroke:light-dark(red,green)}'],
  ]) {
    it(`for ${kind}`, async () => {
      const line = `<g stroke-width="8"><path id="a" class="b" d="M10 50H90" ${attributes}/></g>`;
      const { data } = await expectAsImage(`<style><![CDATA[${css}]]></style>${line}`);
      expect([...data.subarray(4 * 5050, 4 * 5051)]).to.deep.equal(GREEN);
    });
  }

  const AGAINST_THE_STANDARD = {
    'display: contents on a group': 'webkit',
    'a transform that CSS resets': 'webkit',
    'offset-path about a centre': 'firefox',
  };
  const BAR = 'd="M10 30H60V45" fill="none" stroke="green" stroke-width="6"';
  for (const [kind, content] of Object.entries({
    'arithmetic with no unit': `<path ${BAR} style="stroke-width:calc(2*10);opacity:max(1/4,3/4)"/>`,
    'display: contents on a group': `<g style="display:contents" transform="translate(30 30)" opacity=".2"><path ${BAR}/></g>`,
    'display: contents on a shape': `<path ${BAR} style="display:contents"/><path ${BAR} transform="translate(9 40)"/>`,
    'a transform that CSS resets': `<path ${BAR} transform="translate(30 30)" style="transform:initial"/>`,
    'offset-path': `<path ${BAR} style="offset-path:path('M20 0L60 30');offset-distance:50%"/>`,
    'offset-path about a centre': `<path ${BAR} style="offset:path('M20 70H60V20') 70% auto 20deg;transform-box:fill-box;transform-origin:center"/>`,
  })) {
    if (AGAINST_THE_STANDARD[kind] !== ENGINE) it(`for ${kind}`, () => expectAsImage(content));
  }

  for (const clip of [
    'circle(30%)',
    'circle(25px at right 30px top 40px)',
    'ellipse(closest-side 20% at 40% 50%) fill-box',
    'inset(10px 20% round 30px 5px / 20px)',
    'xywh(10px 20% 50% 30px) view-box',
    'rect(10px auto 60% 25px)',
    'polygon(evenodd, 0 0, 100% 20%, 0 60%, 100% 100%, 40% 0)',
    "path('M0 0L70 20L20 60Z') view-box",
    'fill-box',
  ]) {
    // Firefox only estimates the box of a stroke.
    const box = ENGINE === 'firefox' && !clip.endsWith('-box') ? 'view-box' : '';
    it(`for the clip ${clip}`, () =>
      expectAsImage(
        `<path d="M30 35H70M30 65H70" stroke="green" stroke-width="30" stroke-linecap="round" stroke-linejoin="round" style="clip-path:${clip} ${box}"/>`,
      ));
  }
});

describe('what outlines do not follow gives a warning', () => {
  for (const css of [
    '@container (width>1px){path{stroke:red}}',
    'path{offset-path:ray(9deg)}',
    'path{stroke-width:env(x,3px)}',
    'path{clip-path:shape(from 0 0,line to 9px 9px,vline by 9px)}',
  ]) {
    it(css, async () => {
      const { warnings } = await drawingOf(svg(`<style><![CDATA[${css}]]></style><path d="M0 0H9" stroke="red"/>`));
      expect(warnings.map(({ code }) => code)).to.deep.equal(['unresolved']);
    });
  }
});

describe("a media query on size follows the element's box", () => {
  for (const query of [
    '(min-width:150px)',
    '(width > 7em)',
    '(150px <= width < calc(100px + 101px))',
    'screen and (orientation:landscape)',
    '(min-aspect-ratio:3/2) and (max-height:100px)',
    'not all and (max-width:149px)',
  ]) {
    it(query, async () => {
      const css = `path{stroke:#00f} @media ${query}{path{stroke:#f00}}`;
      const view = await outlines(`<style><![CDATA[${css}]]></style><path d="M0 50H100" stroke-width="8"/>`);
      expect([colorAt(view, 50, 50), view.drawing.warnings]).to.deep.equal([BLUE, []]);
      view.style.width = '200px';
      await until(() => colorAt(view, 100, 50)[0] === 255);
    });
  }
});

describe("a file follows the element's colour scheme", () => {
  const line = (css) => svg(`<style>${css}</style><path d="M10 50H90" stroke-width="8"/>`);
  for (const [way, source] of Object.entries({
    'by light-dark()': '/test/fixtures/eye/light-dark.svg',
    'by light-dark() with no scheme of its own': line('path{stroke:light-dark(#00f,#f00)}'),
    'by a media query': line('path{stroke:#00f} @media (prefers-color-scheme:dark){path{stroke:#f00}}'),
    'by a variable of the page': line('path{stroke:var(--ink)}'),
  })) {
    for (const percentage of [0.9, 1]) {
      it(`${way}, in its ${percentage < 1 ? 'outline' : 'artwork'}`, async () => {
        const view = await show(source, { percentage, style: 'width:100px;--ink:light-dark(#00f,#f00)' });
        const holder = mount('<div style="color-scheme:light"></div>');
        holder.append(view);
        await settle();
        expect(colorAt(view, 50, 50)).to.deep.equal(BLUE);
        holder.style.colorScheme = 'dark';
        await until(() => colorAt(view, 50, 50)[0] === 255);
        expect([colorAt(view, 50, 50), colorAt(view, 50, 10)[3]]).to.deep.equal([RED, 0]);
      });
    }
  }

  it('unless it names one for itself', async () => {
    const source = line('svg{color-scheme:light} path{stroke:light-dark(#00f,#f00)}');
    for (const percentage of [0.9, 1]) {
      const view = await show(source, { percentage, style: 'width:100px;color-scheme:dark' });
      expect(colorAt(view, 50, 50)).to.deep.equal(BLUE);
    }
  });
});

describe('CSS that reaches beyond one shape', () => {
  const GROUP = '<g><rect x="20" y="20" width="50" height="40" fill="none" stroke="red" stroke-width="10"/></g>';

  it("clips a group by its children's strokes", async () => {
    const view = await outlines(`<style>g{clip-path:inset(0)}</style>${GROUP}`);
    expect(colorAt(view, 16, 40)).to.deep.equal(RED);
  });

  for (const css of [
    'svg{padding:15px}',
    'g{content-visibility:hidden}',
    'rect{line-height:2;stroke-width:.6lh}',
    '@import url("data:text/css,rect{stroke:green}");',
    '@media (max-device-width:200px){rect{stroke:green}}',
  ]) {
    it(`warns of ${css}`, async () => {
      const { warnings } = await drawingOf(svg(`<style>${css}</style>${GROUP}`));
      expect(warnings.map(({ code }) => code)).to.include('unresolved');
    });
  }
});
