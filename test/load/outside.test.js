import { expect } from 'chai';
import { difference } from '../support/compare.js';
import { FONTS, hasColor, inkNear, look, SCRIPT_FONT, solidBitmap } from '../support/eye.js';
import { mockUrl, requestCount, serve } from '../support/mock.js';
import { consoleWarnings, mount, record, settle, until } from '../support/sandbox.js';
import { colorAt, create, rendering, show, snapshot, svg } from '../support/view.js';

const GREEN = [0, 170, 0];
const png = await (await fetch(solidBitmap('#0a0'))).blob();
const font = await (await fetch(SCRIPT_FONT)).blob();
const fontUrl = await new Promise((resolve) =>
  Object.assign(new FileReader(), { onload: ({ target }) => resolve(target.result) }).readAsDataURL(font),
);
const image = (href) => `<image width="100" height="100" href="${href}"/>`;
const WORD = '<text x="10" y="60" font-size="40" font-family="Brush, monospace">Hi</text>';
const face = (src) => `@font-face{font-family:Brush;src:${src}}`;
const OTHER_ORIGIN = `http://${location.hostname === 'localhost' ? '127.0.0.1' : 'localhost'}:${location.port}`;
const SETTINGS = { style: 'width:400px;height:400px', percentage: 1 };

/** Serves files in a new folder, and gives its address. An entry is content, or content and an answer. */
async function folderOf(files) {
  const folder = mockUrl('');
  for (const [name, entry] of Object.entries(files)) {
    const [content, answer] = [entry].flat();
    await serve(content, { url: folder + name, ...answer });
  }
  return folder;
}

const showFile = async (content, files, settings = { resources: 'same-origin' }) =>
  show(`${await folderOf({ 'main.svg': content.startsWith('<?') ? content : svg(content), ...files })}main.svg`, {
    ...SETTINGS,
    ...settings,
  });
const isGreen = (view) => hasColor(inkNear(view, 50, 50), GREEN);
const messagesOf = (view) => view.drawing.warnings.map(({ message }) => message).join('\n');

/** The word's box in the embedded font, which is far from that of any fallback. */
async function expectScriptFont(view) {
  const expected = (await look(`<style>${face(`url(${fontUrl})`)}</style>${WORD}`)).drawing.shapes[0];
  const fallback = (await look(WORD)).drawing.shapes[0];
  expect(Math.abs(expected.length - fallback.length)).to.be.above(20);
  expect(view.drawing.shapes[0].length).to.be.closeTo(expected.length, 2);
}

describe('outside files', () => {
  it('are not fetched unless a setting asks, and never come from the cache', async () => {
    const folder = await folderOf({ 'main.svg': svg(image('a.png')), 'a.png': png });
    expect([isGreen(await show(`${folder}main.svg`, SETTINGS)), await requestCount(`${folder}a.png`)]).to.deep.equal([
      false,
      0,
    ]);
    expect(isGreen(await show(`${folder}main.svg`, { ...SETTINGS, resources: 'same-origin' }))).to.equal(true);
    expect(isGreen(await show(`${folder}main.svg`, SETTINGS))).to.equal(false);
  });

  it('may be style sheets, which import others relative to themselves', async () => {
    const files = { 'css/a.css': '@import "b.css"; @import url(a.css);', 'css/b.css': 'rect{fill:#0a0}' };
    const rect = '<rect width="100" height="100"/>';
    for (const content of [
      `<style>@import url(css/a.css);</style>${rect}`,
      `<?xml-stylesheet href="css/a.css"?>${svg(rect)}`,
    ]) {
      const view = await showFile(content, files);
      expect([isGreen(view), view.drawing.warnings.map(({ code }) => code)]).to.deep.equal([true, ['loop']]);
    }
  });

  it('may be fonts', async () => {
    await expectScriptFont(
      await showFile(`<style>${face('url(a.eot),url(a.woff2) format("woff2")')}</style>${WORD}`, { 'a.woff2': font }),
    );
  });

  it('are relative to where a redirect has led', async () => {
    const moved = await folderOf({ 'a.css': face('url(a.woff2)'), 'a.woff2': font });
    await expectScriptFont(
      await showFile(`<style>@import "a.css";</style>${WORD}`, {
        'a.css': ['', { status: 302, location: `${moved}a.css` }],
      }),
    );
  });

  describe('that are subsets of a font', () => {
    const subset = (name, range) => face(`url(${name});unicode-range:${range}`);
    async function askedFor(count, content, files = {}) {
      const han = Array.from({ length: count }, (_, i) => subset(i, `U+${(0x4e + i).toString(16)}??`));
      const sheet = han.join('') + subset('latin', 'U+0-7F') + subset('capital', 'U+100, U+416');
      const asked = [];
      const resolver = ({ kind, url }) => {
        const name = url.split('/').pop();
        return kind === 'font' ? (asked.push(name), font) : { 'a.css': sheet, ...files }[name];
      };
      return { view: await look(`<style>@import "a.css";</style>${content}`, { resolver }), asked };
    }

    it('are fetched as the text needs them, if there are too many', async () => {
      const { view, asked } = await askedFor(120, WORD);
      await expectScriptFont(view);
      expect([asked, messagesOf(view)]).to.deep.equal([['latin'], '']);
    });

    it('are also chosen for capitals, and for the text of another file', async () => {
      const { asked } = await askedFor(120, `${WORD.replace('Hi', 'ж')}<use href="b.svg#t"/>`, {
        'b.svg': svg('<text id="t">\u5148</text>'),
      });
      expect(asked).to.have.members(['3', 'latin', 'capital']);
    });

    it('are otherwise all fetched, since texts may bring in any letter', async () => {
      expect((await askedFor(2, WORD)).asked).to.have.members(['0', '1', 'latin', 'capital']);
    });
  });

  it('may be <use> targets, whose ids and rules stay their own', async () => {
    const sprite = svg(
      '<style>rect{stroke:red;stroke-width:9}</style><linearGradient id="g"><stop stop-color="#0a0"/></linearGradient><symbol id="s"><rect x="30" y="30" width="40" height="40" fill="url(#g)"/></symbol>',
    );
    const view = await showFile(
      '<linearGradient id="g"><stop/></linearGradient><rect width="10" height="10" fill="blue"/><use href="lib/sprite.svg#s"/>',
      { 'lib/sprite.svg': sprite },
    );
    expect([
      isGreen(view),
      hasColor(inkNear(view, 30, 50), [255, 0, 0]),
      hasColor(inkNear(view, 9, 5), [0, 0, 255]),
    ]).to.deep.equal([true, true, true]);
    expect(view.drawing.shapes.map(({ length }) => length)).to.deep.equal([40, 160]);
  });

  it('may lead back to each other', async () => {
    const view = await showFile('<g id="m"><rect width="100" height="100" fill="#0a0"/><use href="b.svg#b"/></g>', {
      'b.svg': svg('<g id="b"><use href="main.svg#m"/><use href="b.svg#b"/></g>'),
    });
    expect([isGreen(view), view.drawing.warnings[0].code]).to.deep.equal([true, 'loop']);
  });

  it('that are missing or bad are named, and the rest draws', async () => {
    const content = `${image('gone.png')}${image('bad.png')}<use href="bad.svg#a"/><style>${face('url(bad.woff)')}</style><rect width="100" height="100" fill="#0a0"/>`;
    const view = await showFile(content, {
      'gone.png': ['', { status: 404 }],
      'bad.png': 'nonsense',
      'bad.svg': '<svg',
      'bad.woff': 'nonsense',
    });
    expect([isGreen(view), view.drawing.warnings.length]).to.deep.equal([true, 4]);
    for (const part of [/gone.png.*404/, /bad.png.*not an image/, /bad.svg/, /bad.woff.*not a font/])
      expect(messagesOf(view)).to.match(part);
  });

  it('are not fetched from another origin, nor through a redirect to one', async () => {
    const url = await serve(png);
    const abroad = OTHER_ORIGIN + url;
    const view = await showFile(image(abroad) + image('moved.png'), {
      'moved.png': ['', { status: 302, location: abroad }],
    });
    expect([view.drawing.warnings.length, await requestCount(url)]).to.deep.equal([2, 0]);
    expect(isGreen(await showFile(image('moved.png'), { 'moved.png': ['', { status: 302, location: url }] }))).to.equal(
      true,
    );
  });

  it('count towards the limits', async () => {
    consoleWarnings();
    const failure = (content, resolver) => create({ source: svg(content), resolver }).ready.catch((error) => error);
    const many = await failure(Array.from({ length: 101 }, (_, i) => image(`${i}.png`)).join(''), () => png);
    const huge = await failure(image('a.png'), () => new Blob([new Uint8Array(21 * 2 ** 20)]));
    expect([many.code, /100 outside files/.test(many.message), huge.code]).to.deep.equal(['limit', true, 'limit']);
  });
});

describe('a resolver', () => {
  it('is asked first, and passes on to resources', async () => {
    const asked = [];
    const resolver = ({ kind, url }) => (
      asked.push([kind, url.split('/').pop()]),
      url.endsWith('css') ? 'rect{fill:#0a0}' : null
    );
    const view = await showFile(
      `<style>@import "a.css";</style>${image('b.png')}<rect width="10" height="10"/>`,
      { 'b.png': png },
      { resolver, resources: 'same-origin' },
    );
    expect([asked, isGreen(view), hasColor(inkNear(view, 5, 5), GREEN)]).to.deep.equal([
      [
        ['stylesheet', 'a.css'],
        ['image', 'b.png'],
      ],
      true,
      true,
    ]);
  });

  it('is asked for a family that the file does not define', async () => {
    const asked = [];
    const resolver = async ({ kind, url, family }) => (asked.push({ kind, url, family }), font);
    await expectScriptFont(await look(WORD, { resolver }));
    expect(asked).to.deep.equal([{ kind: 'font', url: null, family: 'Brush' }]);
  });

  it('that throws gives a warning', async () => {
    const view = await look(image('a.png'), { resolver: () => Promise.reject(new Error('No luck')) });
    expect(messagesOf(view)).to.match(/a\.png.*No luck/);
  });

  it('is aborted by a change of source', async () => {
    let signal;
    const view = create({
      source: svg(image('a.png')),
      resolver: (request) => new Promise(() => ({ signal } = request)),
    });
    await until(() => signal);
    view.source = svg('<rect width="9" height="9"/>');
    await view.ready;
    await until(() => signal.aborted);
  });
});

describe('an <svg> child', () => {
  async function inline(page, content, attributes = '') {
    const holder = mount(
      `<div>${page}<path-view percentage="1" style="width:100px;height:100px"><svg viewBox="0 0 100 100" ${attributes}>${content}</svg></path-view></div>`,
    );
    const view = holder.querySelector('path-view');
    await view.ready;
    await settle();
    return view;
  }

  it("takes the page's rules, and follows them without loading again", async () => {
    const rules =
      '<style>.icon{fill:none;stroke:#0a0;stroke-width:20}.icon .gone{display:none}.icon rect{transform:translate(10px)}.night .icon{stroke:blue}</style>';
    const view = await inline(
      rules,
      '<rect x="10" y="20" width="60" height="60"/><circle class="gone" r="90"/>',
      'class="icon"',
    );
    const expected = svg('<rect x="20" y="20" width="60" height="60" fill="none" stroke="#0a0" stroke-width="20"/>');
    expect([difference(await rendering(expected), snapshot(view)).share, view.drawing.shapes.length]).to.deep.equal([
      0, 1,
    ]);
    const log = record(view);
    view.parentElement.className = 'night';
    await until(() => colorAt(view, 20, 50)[2] === 255);
    expect(log).to.deep.equal([]);
  });

  it("uses the page's sprite, which inherits from the <use>", async () => {
    const sprite =
      '<style>.spot{fill:blue}</style><svg hidden fill="red"><symbol id="inner"><rect class="spot" width="20" height="20"/></symbol><symbol id="outer"><rect x="30" y="30" width="40" height="40"/><use href="#inner"/></symbol></svg>';
    const view = await inline(sprite, '<use href="#outer" fill="#0a0"/>');
    expect([colorAt(view, 50, 50), colorAt(view, 10, 10)]).to.deep.equal([
      [...GREEN, 255],
      [0, 0, 255, 255],
    ]);
  });

  it("is set in the page's fonts", async () => {
    await expectScriptFont(
      await inline(
        `<style>${face(`url(${SCRIPT_FONT})`)}path-view{font:40px Brush}</style>`,
        '<text x="10" y="60">Hi</text>',
      ),
    );
  });

  it('keeps its font when a fallback is not installed', async () => {
    const fallback = '@font-face{font-family:Fallback;src:local("No such font")}';
    await expectScriptFont(
      await inline(
        `<style>${face(`url(${SCRIPT_FONT})`)}${fallback}path-view{font:40px Brush,Fallback}</style>`,
        '<text x="10" y="60">Hi</text>',
      ),
    );
  });

  for (const width of ['condensed', '80%']) {
    it(`takes the face that font-stretch: ${width} chooses`, async () => {
      const normal = face(`url(${FONTS}/lora/files/lora-latin-400-normal.woff2)`);
      const narrow = face(`url(${SCRIPT_FONT});font-stretch:${width}`);
      await expectScriptFont(
        await inline(
          `<style>${normal}${narrow}path-view{font:40px Brush;font-stretch:${width}}</style>`,
          '<text x="10" y="60">Hi</text>',
        ),
      );
    });
  }

  const CSS_TYPE = { type: 'text/css' };
  for (const [origin, where] of [
    ['', "the page's origin"],
    [OTHER_ORIGIN, 'another origin'],
  ]) {
    for (const [how, entryTo] of Object.entries({
      redirects: (sheet) => ['', { status: 302, location: sheet }],
      'imports another': (sheet) => [`@import "main.css"; @import url(${sheet});`, CSS_TYPE],
    })) {
      it(`finds a font through a sheet of ${where} that ${how}`, async () => {
        const fonts = await folderOf({ 'a.css': [face('url(a.woff2)'), CSS_TYPE], 'a.woff2': font });
        const folder = await folderOf({ 'main.css': entryTo(`${fonts}a.css`) });
        const link = mount(`<link rel="stylesheet" href="${origin}${folder}main.css">`);
        await new Promise((resolve) => (link.onload = link.onerror = resolve));
        await expectScriptFont(await inline('', WORD));
      });
    }
  }

  it('runs its handlers no second time', async () => {
    window.loads = 0;
    await inline('', `<image href="${solidBitmap('red')}" onload="window.loads++"/>`);
    await settle();
    expect(window.loads).to.be.below(2);
    delete window.loads;
  });
});
