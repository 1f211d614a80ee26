import { expect } from 'chai';
import { gzip, latin1, utf16 } from '../support/encodings.js';
import { serve } from '../support/mock.js';
import { colorAt, drawingOf, failureOf, show, svg } from '../support/view.js';

const NAMESPACE = 'xmlns="http://www.w3.org/2000/svg"';
const CONTENT =
  '<title>Café €</title><style>.a{fill:#c30}</style><rect class="a" x="20" y="20" width="60" height="60"/>';
const CLEAN = `<svg ${NAMESPACE} viewBox="0 0 100 100">${CONTENT}</svg>`;

const declare = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n`;
const legacy = (text, euro = '\x80') => latin1(text.replace('€', euro));

async function expectClean(source) {
  const view = await show(source, { percentage: 1 });
  const { title, shapes, warnings, viewBox } = view.drawing;
  expect([title, shapes.map(({ length }) => length), warnings, viewBox.width]).to.deep.equal([
    'Café €',
    [240],
    [],
    100,
  ]);
  expect(colorAt(view, 50, 50)).to.deep.equal([204, 51, 0, 255]);
}

describe('a file gives the same result', () => {
  for (const [form, content] of Object.entries({
    'with a byte-order mark': `\ufeff${declare('UTF-8')}${CLEAN}`,
    'in UTF-16, little-endian': utf16(`\ufeff${declare('UTF-16')}${CLEAN}`),
    'in UTF-16, big-endian': utf16(`\ufeff${CLEAN}`, true),
    'in UTF-16 with no mark and a wrong label': utf16(declare('UTF-8') + CLEAN),
    'in UTF-8 that claims to be UTF-16': declare('utf-16') + CLEAN,
    'in a declared legacy encoding': legacy(declare('ISO-8859-15') + CLEAN, '\xa4'),
    'in an undeclared legacy encoding': legacy(CLEAN),
    'with blank lines and a comment before the prolog': `\r\n\n  <!-- <html> -->\n${declare('UTF-8')}${CLEAN}\n\0\0`,
    'with entities': `<!DOCTYPE svg [<!-- it's ] --><!ENTITY n "60"><!ENTITY r '<rect class="a" x="20" y="20" width="&n;" height="&n;"/>'>]>${CLEAN.replace(/<rect.*\/>/, '&r;')}`,
    'with prefixed names': CLEAN.replace(/<(\/?)/g, '<$1s:').replace('xmlns=', 'xmlns:s='),
    'with an undeclared prefix on its names': CLEAN.replace(/<(\/?)/g, '<$1svg:').replace(NAMESPACE, ''),
    'with no namespace': CLEAN.replace(NAMESPACE, ''),
    "with an editor's undeclared prefixes": CLEAN.replace('<title', '<sodipodi:namedview inkscape:zoom="2"/><title'),
    'as a page would hold it': `<SVG viewbox="0 0 100 100" data-v-1 @click="go" class=icon>${CONTENT.replace('é €', '&eacute; &euro;')}</SVG>`,
    'with CDATA': CLEAN.replace(/(<style>|<title>)([^<]*)/g, '$1<![CDATA[$2]]>'),
  })) {
    it(form, async () => expectClean(await serve(content)));
  }

  it('zipped', async () => expectClean(await serve(await gzip(CLEAN))));

  it('under a wrong content type', async () => {
    for (const type of ['text/html', 'application/octet-stream', 'text/plain; charset=iso-8859-1']) {
      await expectClean(await serve(CLEAN, { type }));
    }
  });

  it('as a string, Blob, ArrayBuffer, typed array or element', async () => {
    const padded = new TextEncoder().encode(`??${CLEAN}??`);
    const element = new DOMParser().parseFromString(CLEAN, 'text/html').querySelector('svg');
    for (const source of [`\ufeff${CLEAN}`, new Blob([CLEAN]), await gzip(CLEAN), padded.subarray(2, -2), element]) {
      await expectClean(source);
    }
  });
});

const titled = (label, ...title) => new Blob([declare(label), `<svg ${NAMESPACE}><title>`, ...title, '</title></svg>']);

describe('a label is weighed against the bytes', () => {
  for (const [label, hex, title] of [
    ['GB2312', 'cdbc', '图'],
    ['GB2312', 'cdbc2031', '图 1'],
    ['GBK', 'd0a1', '小'],
    ['GBK', 'c4bfc2bc', '目录'],
    ['GB18030', 'c9bdcbae', '山水'],
    ['Big5', 'c5a5', '聽'],
    ['EUC-KR', 'c3a5', '책'],
    ['EUC-JP', 'c6b0', '動'],
    ['Shift_JIS', 'c3bd', 'ﾃｽ'],
    ['windows-1251', 'cdb3', 'Ні'],
    ['windows-1252', '4675df93', 'Fuß“'],
  ]) {
    it(`and believed for ${title} in ${label}, which happens to be valid UTF-8`, async () => {
      const bytes = Uint8Array.from(hex.match(/../g), (pair) => parseInt(pair, 16));
      expect(() => new TextDecoder('utf-8', { fatal: true }).decode(bytes)).not.to.throw();
      expect((await drawingOf(titled(label, bytes))).title).to.equal(title);
    });
  }

  for (const label of ['GB2312', 'Big5', 'EUC-KR', 'Shift_JIS', 'ISO-8859-1', 'windows-1251', 'KOI8-R']) {
    it(`and not for UTF-8 that still says ${label}`, async () => {
      for (const title of [
        '图',
        '图标',
        'Café',
        'Größe',
        '© 2020',
        '25°',
        'Логотип',
        'Łódź',
        'ロゴ',
        'Bakı şəhər',
        '🙂',
      ]) {
        expect((await drawingOf(titled(label, title))).title).to.equal(title);
      }
    });
  }
});

describe('a byte that is not UTF-8 gives a warning with its place', () => {
  const stray = Uint8Array.of(0xe9);
  for (const [form, source, title] of [
    ['among good characters', titled('UTF-8', 'ü\ufffd', stray), 'ü\ufffd\ufffd'],
    ['after a byte-order mark', new Blob(['\ufeff', titled('UTF-8', 'ab', stray)]), 'ab\ufffd'],
    ['in a legacy file that claims to be UTF-8', titled('UTF-8', 'ab', stray), 'abé'],
  ]) {
    it(form, async () => {
      const drawing = await drawingOf(source);
      const column = `<svg ${NAMESPACE}><title>ab`.length + 1;
      const message = `The byte 0xE9 is not UTF-8, at line 2, column ${column}`;
      expect(drawing.title).to.equal(title);
      expect(drawing.warnings).to.deep.equal([{ code: 'bad-value', feature: 'encoding', id: null, message }]);
    });
  }

  it('but not for a replacement character that was saved as one', async () => {
    expect((await drawingOf(titled('UTF-8', '\ufffd'))).warnings).to.deep.equal([]);
  });
});

describe('gzip', () => {
  // Long enough to go in as several pieces.
  const noise = Array.from({ length: 9000 }, (_, i) => Math.sin(i).toString(36).slice(-6)).join('');
  const long = CLEAN.replace('<title', `<!--${noise.replaceAll('-', '')}--><title`);

  it('loads with padding after it', async () => {
    for (const padding of [new Uint8Array(1), new Uint8Array(20_000), '\r\n']) {
      for (const text of [CLEAN, long]) await expectClean(new Blob([await gzip(text), padding]));
    }
  });

  it('loads in several members', async () => {
    const members = await Promise.all([long.slice(0, 30_000), '', long.slice(30_000)].map(gzip));
    await expectClean(new Blob([...members, new Uint8Array(3)]));
  });

  it('is refused if any member is cut short or damaged', async () => {
    const whole = new Uint8Array(await gzip(CLEAN));
    const damaged = whole.map((byte, i) => (i === whole.length - 6 ? ~byte : byte));
    for (const parts of [[whole.slice(0, -1)], [whole, whole.slice(0, -9)], [damaged, new Uint8Array(9)]]) {
      expect((await failureOf(new Blob(parts))).message).to.include('damaged or cut short');
    }
  });
});

describe('a large file', () => {
  const LONG = `M10 50${'\n\th1'.repeat(80)}`;
  const padded = (content) => svg(`<!--${' '.repeat(30_000)}--><path d="${LONG}" stroke="red"/>${content}`);

  it('keeps its long path data, and text that only looks like it', async () => {
    const quoted = `a d="${'1 '.repeat(80)}1"`;
    for (const title of ['plain', quoted]) {
      const drawing = await drawingOf(padded(`<title>${title}</title>`));
      expect([drawing.shapes[0].length, drawing.title]).to.deep.equal([80, title]);
    }
  });
});
