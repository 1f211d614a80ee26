import { expect } from 'chai';
import { gzip, latin1, utf16 } from '../support/encodings.js';
import { serve } from '../support/mock.js';
import { colorAt, show } from '../support/view.js';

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
    'in a legacy encoding that claims to be UTF-8': legacy(declare('UTF-8') + CLEAN),
    'in UTF-8 with a stray byte': new Blob([CLEAN, '<!--', Uint8Array.of(0xe9), '-->']),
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
