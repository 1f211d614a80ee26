import { expect } from 'chai';
import fc from 'fast-check';
import { loadVectorDrawable } from '../../src/elements/android/index.ts';
import { loadDrawable } from '../../src/read/android/load.ts';
import { namesIn } from '../../src/read/android/resources/listing.ts';
import { standaloneXml } from '../../src/read/android/standalone.ts';
import { animator, file, pathBox, pictureOf, resFolder, showDrawable, vector, xml } from '../support/drawables.js';
import { requestCount, serve } from '../support/mock.js';
import { mount, record, until } from '../support/sandbox.js';

const BOX = 'M20 20H80V80H20Z';
const [RED, BLUE] = ['rgb(255, 0, 0)', 'rgb(0, 0, 255)'];
const icon = (attributes) => vector(xml('path', { name: 'box', pathData: BOX, fillColor: '#f00', ...attributes }));
const BRANDED = icon({ fillColor: '@color/brand' });
const brand = (color) => `<resources><color name="brand">${color}</color></resources>`;
const links = (...names) => `<html><a href="../">..</a>${names.map((name) => `<a href="${name}">x</a>`).join('')}`;
const fillOf = (element) => getComputedStyle(pictureOf(element).querySelector('g path')).fill;
const animating = (drawable) => file(xml('animated-vector', { drawable }));

describe("a value in a file with a name of the app's own", () => {
  for (const [server, listing] of Object.entries({
    'a page of links': links('broken.xml', 'my%20own.xml', '?C=N;O=D'),
    'escaped links from the root': links('&#47;elsewhere&#47;values&#47;my own.xml'),
    'JSON with names': '[{"name":"my own.xml","type":"file"}]',
    'JSON with files': '{"files":[{"base":"my own.xml","name":"my own"}]}',
    'lines of text': 'broken.xml\nmy own.xml\n',
  })) {
    it(`is found by a listing that is ${server}`, async () => {
      const files = { 'values/': listing, 'values/broken.xml': '<resources><', 'values/my%20own.xml': brand('#00f') };
      expect(fillOf(await showDrawable(BRANDED, { res: await resFolder(files) }))).to.equal(BLUE);
    });
  }

  it('is fetched once for all drawables, and no listing is read while custom holds', async () => {
    const res = await resFolder({ 'values/': links('own.xml'), 'values/own.xml': brand('#00f') });
    const usual = await resFolder({ 'values/colors.xml': brand('#00f') });
    for (const folder of [res, res, usual]) await loadVectorDrawable(BRANDED, { res: folder });
    const urls = [`${res}values/`, `${res}values/own.xml`, `${res}values/colors.xml`, `${usual}values/`];
    expect(await Promise.all(urls.map(requestCount))).to.deep.equal([1, 1, 1, 0]);
  });

  it('gives an error that says what to do where there is no listing, and can be tried again', async () => {
    const res = await resFolder({});
    const { message } = await loadVectorDrawable(BRANDED, { res }).catch((error) => error);
    expect(message).to.match(/no listing of values\/.* name that file in "values".* add that folder to "res"/);
    await serve(brand('#00f'), { url: `${res}values/colors.xml` });
    expect(fillOf(await showDrawable(BRANDED, { res }))).to.equal(BLUE);
  });

  it('is never looked for outside its folder, whatever the listing says', () => {
    const piece = fc.constantFrom('<a href="', '">', '../', '//host/', '%2f', '%', '&#92;', '..', 'a.xml', '["', '"]');
    const property = fc.property(fc.array(piece), (pieces) =>
      namesIn(pieces.join('')).every((name) => /^[^./\\][^/\\]*$/.test(name)),
    );
    fc.assert(property, { seed: 17, numRuns: 500 });
  });
});

describe('modules', () => {
  it('are searched in order, by the function and by both elements', async () => {
    const [empty, first, second] = await Promise.all(
      [
        {},
        { 'values/': links('own.xml'), 'values/own.xml': brand('#00f') },
        { 'values/colors.xml': brand('#f00') },
      ].map(resFolder),
    );
    expect(await loadVectorDrawable(BRANDED, { res: [empty, second, first] })).to.include('rgba(255,0,0,1)');
    expect(fillOf(await showDrawable(BRANDED, { res: [empty, first, second] }))).to.equal(BLUE);
    const button = mount(`<morph-button res="${empty} ${first}"></morph-button>`);
    await Object.assign(button, { startDrawable: BRANDED, endDrawable: BRANDED }).ready;
    expect(fillOf(button)).to.equal(BLUE);
  });
});

describe('a qualified folder', () => {
  for (const folder of ['drawable-v24', 'drawable-anydpi', 'drawable-anydpi-v23', 'drawable-night']) {
    it(`such as ${folder} is found with no listing`, async () => {
      const res = await resFolder({ [`${folder}/still.xml`]: icon() });
      expect(fillOf(await showDrawable(animating('@drawable/still'), { res }))).to.equal(RED);
    });
  }

  it('of any name is found by the listing, and the newest for any device wins', async () => {
    const res = await resFolder({
      '': links('values/', 'values-land-v34/', 'values-v22/', 'values-v33/', 'values-de/'),
      'values-land-v34/colors.xml': brand('#f00'),
      'values-v22/colors.xml': brand('#f00'),
      'values-v33/colors.xml': brand('#00f'),
    });
    expect(fillOf(await showDrawable(BRANDED, { res }))).to.equal(BLUE);
  });

  it('for the night is preferred in a dark scheme, and follows a change with no new load', async () => {
    const res = await resFolder({
      'values/colors.xml': brand('#f00'),
      'values-night/colors.xml': brand('#00f'),
      'drawable/still.xml': BRANDED,
      'drawable-night/still.xml': icon({ fillColor: '@color/brand', pathData: 'M5 5H9V9Z' }),
    });
    const element = await showDrawable(animating('@drawable/still'), { res });
    const log = record(element);
    expect([fillOf(element), pathBox(element).x]).to.deep.equal([RED, 20]);
    element.parentNode.style.colorScheme = 'dark';
    await until(() => fillOf(element) === BLUE);
    expect([pathBox(element).x, log]).to.deep.equal([5, []]);
  });
});

describe('a drawable written as one file', () => {
  it('needs no folder, and keeps the spelling that Android wants', async () => {
    const res = await resFolder({
      'values/colors.xml': brand('#00f'),
      'drawable/still.xml': icon({ fillColor: '@color/brand', strokeColor: '?attr/colorPrimary' }),
      'animator/shift.xml': file(
        animator({
          propertyName: 'pathData',
          valueTo: 'M40 20H80V80H40Z',
          interpolator: '@android:interpolator/accelerate_decelerate',
        }),
      ),
    });
    const target = xml('target', { name: 'box', animation: '@animator/shift' });
    const source = file(xml('animated-vector', { drawable: '@drawable/still' }, target));
    const written = standaloneXml((await loadDrawable(source, { res })).tag);
    expect(written).to.match(/android:viewportWidth[^]*\?attr\/colorPrimary[^]*<accelerateDecelerateInterpolator/);
    const element = await showDrawable(written);
    element.seek(1);
    expect(fillOf(element)).to.equal(BLUE);
    expect(pathBox(element).x).to.be.closeTo(40, 2);
  });
});
