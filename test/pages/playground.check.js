import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { after, test } from 'node:test';
import { startHarness } from '../support/harness.js';
import { inkOf, waitFor } from '../support/watch.js';

const harness = await startHarness();
after(() => harness.stop());

const NASTY = `"'><img src=x onerror=window.hacked=1></script>`;
const textOf = (page, selector) => page.$eval(selector, ({ textContent }) => textContent);
const notesShow = (page, text) =>
  page.waitForFunction((wanted) => document.querySelector('#notes').textContent.includes(wanted), {}, text);

async function openPlayground(t, viewport) {
  const page = await harness.open('/demo/', viewport);
  t.after(() => page.close());
  await notesShow(page, 'Shapes traced');
  return [page, await page.$('#view')];
}

/** Hands the page a file as a drop would. */
function drop(page, name, content) {
  return page.evaluate(
    (file, text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], file));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    name,
    content,
  );
}

function choose(page, options) {
  return page.$eval(
    '#options',
    (form, values) => {
      for (const [name, value] of Object.entries(values)) form.elements[name].value = value;
      form.dispatchEvent(new Event('change'));
    },
    options,
  );
}

for (const path of ['/demo/', '/demo/examples.html', '/demo/android.html']) {
  for (const [scheme, width] of [
    ['light', 1200],
    ['dark', 340],
  ]) {
    test(`${path} passes axe-core and fits ${width} px, in ${scheme} mode`, async (t) => {
      const page = await harness.open(path, { width, height: 800 });
      t.after(() => page.close());
      await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: scheme }]);
      await page.$$eval('path-view', (views) => Promise.all(views.map(({ ready }) => ready)));
      await page.evaluate(readFileSync('node_modules/axe-core/axe.min.js', 'utf8'));
      const { violations, passes } = await page.evaluate(() => globalThis.axe.run());
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        [],
      );
      assert.ok(passes.length > 10);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), 'nothing sticks out');
      assert.deepEqual(page.complaints, []);
    });
  }
}

test('the playground plays its first picture, and logs the events', async (t) => {
  const [page, view] = await openPlayground(t);
  await waitFor(view, ({ state }) => state === 'finished');
  assert.ok((await inkOf(view)) > 10_000);
  assert.match(await textOf(page, '#log'), /end.*start.*load/);
});

test('it has a control for every attribute but the sources and the progress', async (t) => {
  const [page, view] = await openPlayground(t);
  const offered = await page.$$eval('#options [name]', (controls) => controls.map(({ name }) => name));
  const attributes = await view.evaluate(({ constructor }) => constructor.observedAttributes);
  assert.deepEqual(attributes.filter((name) => !offered.includes(name)).sort(), [
    'autoplay',
    'path',
    'percentage',
    'svg',
  ]);
});

test('it works by keyboard', async (t) => {
  const [page, view] = await openPlayground(t);
  const tabTo = async (selector) => {
    for (let presses = 0; !(await page.$(`${selector}:focus`)); presses++) {
      assert.ok(presses < 20, `${selector} cannot be reached`);
      await page.keyboard.press('Tab');
    }
  };
  await tabTo('#reset');
  await page.keyboard.press('Enter');
  assert.equal(await inkOf(view), 0);
  await tabTo('#scrubber');
  await page.keyboard.press('PageUp');
  assert.equal(await view.evaluate(({ percentage }) => percentage), 0.1);
  await tabTo('[value=Loader]');
  await page.keyboard.press('Space');
  assert.match(await textOf(page, '#html'), /svg="flask.svg"/);
});

test('it takes a picked file, and tells of warnings, errors and bad options', async (t) => {
  const [page, view] = await openPlayground(t);
  await (await page.$('#file')).uploadFile('demo/art/hello.svg');
  await waitFor(view, ({ drawing }) => drawing?.title.startsWith('Hello'));
  await drop(page, 'script.svg', '<svg xmlns="http://www.w3.org/2000/svg"><script/></svg>');
  await notesShow(page, 'untraced');
  await drop(page, 'cut.svg', '<svg xmlns="http://www.w3.org/2000/svg"><g>');
  await notesShow(page, 'malformed: Cannot load cut.svg');
  await choose(page, { duration: 'soon' });
  await notesShow(page, 'duration cannot be "soon"');
  assert.doesNotMatch(await textOf(page, '#html'), /soon/);
});

test("a file's name stays text", async (t) => {
  const [page] = await openPlayground(t);
  await drop(page, NASTY, 'no markup');
  await notesShow(page, NASTY);
  assert.equal(await page.$('img'), null);
  assert.doesNotMatch(await textOf(page, '#html'), /<img/);
});

test('the copied HTML gives the same result, and pasted text stays text in it', async (t) => {
  const [page, view] = await openPlayground(t);
  const markup = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><!-- ${NASTY} --><path d="M1 1H8V8Z" fill="red"/></svg>`;
  await page.$eval('#paste', (area, value) => Object.assign(area, { value }).dispatchEvent(new Event('input')), markup);
  await choose(page, { alt: NASTY, sequence: 'stagger', duration: '50', colors: 'red = teal' });
  await harness.browser
    .defaultBrowserContext()
    .overridePermissions(harness.origin, ['clipboard-read', 'clipboard-sanitized-write']);
  await page.click('summary::-p-text(The HTML)');
  await page.click('#copy');
  await page.waitForFunction(() => document.querySelector('#copied').textContent === 'Copied');
  const settingsOf = (element) =>
    element.evaluate(({ source, alt, sequence, duration, colors }) => ({ source, alt, sequence, duration, colors }));
  const expected = await settingsOf(view);

  harness.publish('dist', '/copied');
  harness.files.set('/copied/index.html', { body: await page.evaluate(() => navigator.clipboard.readText()) });
  const copy = await harness.open('/copied/index.html');
  t.after(() => copy.close());
  const twin = await copy.$('path-view');
  await waitFor(twin, ({ state }) => state === 'finished');
  assert.deepEqual(await settingsOf(twin), expected);
  assert.deepEqual([expected.alt, expected.source, await copy.$('img')], [NASTY, markup, null]);
});

test('it offers each export as a download, and shows a refusal', async (t) => {
  const [page, view] = await openPlayground(t);
  await page.evaluate(() => {
    globalThis.saved = [];
    HTMLAnchorElement.prototype.click = async function () {
      globalThis.saved.push([this.download, (await (await fetch(this.href)).text()).slice(0, 40)]);
    };
  });
  await waitFor(view, ({ percentage }) => percentage > 0);
  for (const [i, button] of (await page.$$('#downloads button')).entries()) {
    await button.click();
    await page.waitForFunction((count) => globalThis.saved.length > count, {}, i);
  }
  const saved = Object.fromEntries(await page.evaluate(() => globalThis.saved));
  const heads = {
    'drawing.mp4': /^.{4}ftyp/s,
    'drawing.webm': /webm/,
    'drawing.gif': /^GIF89a/,
    'animated.svg': /^<svg/,
    'frame.png': /^.PNG/,
    'drawing.js': /^\/\/ '/,
  };
  assert.deepEqual(Object.keys(saved), Object.keys(heads));
  for (const [name, head] of Object.entries(heads)) assert.match(saved[name], head);
  await drop(
    page,
    'photo.svg',
    '<svg xmlns="http://www.w3.org/2000/svg"><image width="9" height="9" href="a.png"/></svg>',
  );
  await notesShow(page, 'external');
  await page.click('#downloads :last-child');
  await page.waitForFunction(() => document.querySelector('#saved').textContent.includes('cannot reproduce <image>'));
});

test('a download shows its progress, and can be cancelled', async (t) => {
  const [page] = await openPlayground(t);
  await choose(page, { duration: '500s' });
  await page.click('#downloads ::-p-text(GIF)');
  await page.waitForFunction(() => document.querySelector('#progress').value > 0);
  await page.click('#stop');
  await page.waitForSelector('#working[hidden]');
  assert.equal(await textOf(page, '#saved'), 'Cancelled');
});

test('it opens with its settings folded away, and each preset draws', async (t) => {
  const [page] = await openPlayground(t);
  assert.equal(await page.$('details[open]'), null);
  for (const name of ['Signature', 'Diagram', 'Loader', 'Text', 'Logo']) {
    await page.click(`#presets [value=${name}]`);
    const view = await page.$('.stage > :not([hidden])');
    await waitFor(view, ({ drawing, percentage }) => drawing && percentage > 0.3 && percentage < 1);
    assert.ok((await inkOf(view)) > 100, name);
  }
  assert.deepEqual(page.complaints, []);
});

test('it writes what is typed, which stays text in the copied HTML', async (t) => {
  const [page] = await openPlayground(t);
  await page.click('#presets [value=Text]');
  await page.$eval(
    '#words',
    (input, value) => Object.assign(input, { value }).dispatchEvent(new Event('input')),
    NASTY,
  );
  assert.equal(await textOf(page, '#writer'), NASTY);
  assert.match(await textOf(page, '#html'), /<path-text[^<]*<\/path-text>$/);
});

test('it writes in a chosen font or a font file, and names a file that is none', async (t) => {
  const [page] = await openPlayground(t);
  await page.click('#presets [value=Text]');
  const writer = await page.$('#writer');
  const written = async () => {
    await waitFor(writer, ({ drawing }) => drawing && drawing !== globalThis.seen);
    return writer.evaluate(async (element) => {
      await document.fonts.ready;
      const { width, shapes, warnings } = (globalThis.seen = await element.ready);
      return { width, words: shapes.length, warnings };
    });
  };
  const first = await written();
  await page.select('#font', '3');
  const chosen = await written();
  await page.select('#font', '0');
  await written();
  const file = 'archivo-black-latin-400-normal.woff2';
  await (await page.$('#fontFile')).uploadFile(`node_modules/@fontsource/archivo-black/files/${file}`);
  assert.deepEqual(await written(), { width: chosen.width, words: 2, warnings: [] });
  assert.notEqual(first.width, chosen.width);
  await (await page.$('#fontFile')).uploadFile('demo/art/hello.svg');
  await notesShow(page, 'hello.svg is no font');
});

test('the Android page takes a dropped vector, and tells of a bad one as text', async (t) => {
  const page = await harness.open('/demo/android.html');
  t.after(() => page.close());
  const noteShows = (text) =>
    page.waitForFunction((wanted) => document.querySelector('#note').textContent.includes(wanted), {}, text);
  await noteShows('Showing');
  const size = 'width="24dp" height="24dp" viewportWidth="24" viewportHeight="24"'.replace(/\w+=/g, 'android:$&');
  await drop(
    page,
    'a.xml',
    `<vector ${size}><path android:name="mine" android:pathData="M2 2H22V22Z" android:fillColor="#000"/></vector>`,
  );
  await waitFor(
    await page.$('#view'),
    ({ drawing, state }) => drawing?.shapes[0].id === 'mine' && state === 'finished',
  );
  await page.waitForSelector('#drawable >>> path[d^="M2 2"]');
  await drop(page, NASTY, '<vector/>');
  await noteShows(`${NASTY}: <vector> needs width`);
  assert.equal(await page.$('img'), null);
});

test('the Android page takes a dropped folder, and shows its drawables', async (t) => {
  const page = await harness.open('/demo/android.html');
  t.after(() => page.close());
  const session = await page.createCDPSession();
  const data = { items: [], files: [resolve('demo/res')], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
  }
  await page.waitForFunction(() => document.querySelector('#note').textContent.startsWith('2 of 2'));
  await page.waitForSelector('#app button:last-child vector-drawable >>> path');
  assert.deepEqual(await page.$$eval('#app span', (all) => all.map(({ textContent }) => textContent)), [
    'sunrise',
    'sunrise_animated',
  ]);
  assert.deepEqual(page.complaints, []);
});
