/** The Android page, with a visitor's own files. */
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after, test } from 'node:test';
import { startHarness } from '../support/harness.js';
import { waitFor } from '../support/watch.js';

const harness = await startHarness();
after(() => harness.stop());

const PHONE = { width: 390, height: 700, hasTouch: true, isMobile: true };
const textOf = (page, selector) => page.$eval(selector, ({ textContent }) => textContent);
const noteShows = (page, text) =>
  page.waitForFunction((wanted) => document.querySelector('#note').textContent.includes(wanted), {}, text);
const setScheme = (page, value) => page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);

async function open(t, viewport) {
  const page = await harness.open('/demo/android.html', viewport);
  t.after(() => page.close());
  await noteShows(page, 'Showing');
  return page;
}

const android = (markup) => markup.replace(/ (\w+=)/g, ' android:$1');
const square = (color, name = 'square') =>
  android(
    `<vector width="24dp" height="24dp" viewportWidth="24" viewportHeight="24"><path name="${name}" pathData="M8 8H16V16H8Z" fillColor="${color}"/></vector>`,
  );
const numbered = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, i) => [`drawable/n${100 + i}.xml`, square('#c00', `n${100 + i}`)]),
  );
const shows = async (page, id) =>
  page.waitForFunction((wanted) => document.querySelector('#view').drawing?.shapes[0].id === wanted, {}, id);

/** Writes files into a new folder, and gives its path and theirs. */
function onDisk(t, files) {
  const folder = mkdtempSync(join(tmpdir(), 'drawables-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const paths = Object.entries(files).map(([name, text]) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  });
  return { folder, paths };
}

const pick = async (page, input, ...paths) => (await page.$(input)).uploadFile(...paths);

async function drop(page, files) {
  const session = await page.createCDPSession();
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', {
      type,
      x: 300,
      y: 300,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  }
}

for (const [scheme, color, level] of [
  ['light', '#fff', 255],
  ['dark', '#000', 0],
  ['light', '?attr/colorControlNormal', 0],
  ['dark', '?attr/colorControlNormal', 255],
]) {
  test(`a drawable in ${color} stands out from its ground in ${scheme} mode`, async (t) => {
    const page = await open(t);
    await setScheme(page, scheme);
    await pick(page, '#file', ...onDisk(t, { 'a.xml': square(color) }).paths);
    await shows(page, 'square');
    const clip = { ...(await (await page.$('.stage')).boundingBox()), width: 20, height: 20 };
    const ground = await page.evaluate(
      async (data) => {
        const context = new OffscreenCanvas(20, 20).getContext('2d');
        context.drawImage(await createImageBitmap(await (await fetch(`data:image/png;base64,${data}`)).blob()), 0, 0);
        return context.getImageData(15, 15, 1, 1).data[1];
      },
      await page.screenshot({ clip, encoding: 'base64' }),
    );
    assert.ok(Math.abs(ground - level) > 150, `the ground is ${ground}`);
  });
}

for (const viewport of [{ width: 1000, height: 700 }, PHONE]) {
  test(`a tile far down shows in view at ${viewport.width} px, and stays chosen in another scheme`, async (t) => {
    const page = await open(t, viewport);
    await drop(page, [onDisk(t, numbered(90)).folder]);
    await noteShows(page, '90 of 90');
    const tile = await page.$('#app button:nth-child(70)');
    await tile.evaluate((element) => element.scrollIntoView({ block: 'end' }));
    const before = await tile.boundingBox();
    await tile.click();
    await shows(page, 'n169');
    assert.deepEqual(await tile.boundingBox(), before);
    for (const id of ['#drawable', '#view'])
      assert.ok(await (await page.$(id)).isIntersectingViewport({ threshold: 0.99 }));
    await setScheme(page, 'dark');
    await noteShows(page, 'loaded. Showing n169.xml');
  });
}

test('a file that is corrected can be picked again, and stays through a change of scheme', async (t) => {
  const page = await open(t);
  await drop(page, [onDisk(t, numbered(2)).folder]);
  await noteShows(page, '2 of 2');
  const [path] = onDisk(t, { 'a.xml': '<vector/>' }).paths;
  await pick(page, '#file', path);
  await noteShows(page, 'a.xml: <vector> needs width');
  assert.equal(await page.$eval('#file', ({ value }) => value), '', 'so that any pick is a change');
  writeFileSync(path, square('#000', 'mended'));
  await pick(page, '#file', path);
  await shows(page, 'mended');
  await setScheme(page, 'dark');
  await page.waitForSelector('[data-ground=light]');
  assert.equal(await textOf(page, '#note'), 'Showing a.xml');
});

const LOOSE = {
  'moving.xml': android(
    '<animated-vector drawable="@drawable/still"><target name="square" animation="@anim/fade"/></animated-vector>',
  ),
  'still.xml': square('@color/brand'),
  'fade.xml': android('<objectAnimator propertyName="fillAlpha" valueTo="0.5"/>'),
  'palette.xml': '<resources><color name="brand">#080</color></resources>',
  'frame.xml': '<shape/>',
  'photo.png': 'no XML',
};

for (const [how, give] of Object.entries({
  'picked as a folder': (page, { folder }) => pick(page, '#folder', folder),
  'picked together': (page, { paths }) => pick(page, '#file', ...paths),
  'dropped as a folder': (page, { folder }) => drop(page, [folder]),
  'dropped together': (page, { paths }) => drop(page, paths),
})) {
  test(`loose files that are ${how} find each other, and the rest are named`, async (t) => {
    const page = await open(t);
    await give(page, onDisk(t, LOOSE));
    await noteShows(page, '2 of 2');
    await page.waitForSelector('#drawable >>> path[d^="M8 8"]');
    assert.match(
      await textOf(page, '#omitted'),
      /^2 files are left out.*frame.xml: its root is <shape>.*photo.png: not XML$/,
    );
    assert.deepEqual(page.complaints, []);
  });
}

test('a missing reference is named, with what to do on this page', async (t) => {
  const page = await open(t);
  await drop(page, onDisk(t, { 'a.xml': square('@color/brand') }).paths);
  await noteShows(page, 'a.xml');
  assert.equal(
    await textOf(page, '#note'),
    'a.xml needs @color/brand, which is missing. Drop the whole project on this page.',
  );
});

test('the slider follows Play', async (t) => {
  const page = await open(t);
  await waitFor(await page.$('#view'), ({ state }) => state === 'finished');
  await page.click('#play');
  const slider = await page.$('#scrubber');
  await waitFor(slider, ({ value }) => value > 0 && value < 1);
  await waitFor(slider, ({ value }) => value === '1');
});
