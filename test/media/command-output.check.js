/** What the command's files hold. */
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { after, test } from 'node:test';
import { folderWith } from '../support/command.js';
import { colorAt, decode, meanError, probe } from '../support/ffmpeg.js';
import { startHarness } from '../support/harness.js';

const harness = await startHarness();
harness.publish('dist', '/dist');
after(() => harness.stop());

const svg = (content) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">${content}</svg>`;
const LOGO = readFileSync('demo/art/lighthouse.svg', 'utf8');
const [RED, BLUE, NONE] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];

async function succeed(folder, call, options) {
  const { status, stderr } = await folder.run(call, options);
  assert.equal(status, 0, stderr);
  return stderr;
}

test("its output is the page's", async (t) => {
  const folder = folderWith(t, { 'logo.svg': LOGO });
  const flags = '--width 300 --height 200 --duration 0.4s --sequence stagger --keep-outline --colors #e5484d=teal';
  const page = await harness.open();
  t.after(() => page.close());
  const expected = await page.evaluate(async (source) => {
    const [{ PathView }, made] = await Promise.all([import('/dist/path-view.min.js'), import('/dist/export.min.js')]);
    const settings = { duration: 400, sequence: 'stagger', keepOutline: true, colors: { '#e5484d': 'teal' } };
    const view = Object.assign(new PathView(), settings, { source, style: 'width:300px;height:200px' });
    await document.body.appendChild(view).ready;
    const files = {
      svg: await made.toAnimatedSvg(view),
      js: await made.toCanvasCode(view),
      png: await made.toBlob(view, { percentage: 1 }),
      gif: await made.toVideo(view, { format: 'gif' }),
    };
    const bytesOf = async (file) => [...new Uint8Array(await new Blob([file]).arrayBuffer())];
    return Promise.all(Object.entries(files).map(async ([name, file]) => [name, await bytesOf(file)]));
  }, LOGO);
  for (const [extension, bytes] of expected) {
    await succeed(folder, `logo.svg -o out.${extension} ${flags}`);
    assert.ok(readFileSync(folder.path(`out.${extension}`)).equals(Buffer.from(bytes)), extension);
  }
});

test("it takes each export's options", async (t) => {
  const folder = folderWith(t, {
    'a.svg': svg('<rect width="100" height="50" fill="#f00"/><text y="90">x=y</text>'),
    'wrap.txt': '// mine\n{{constants}}\nfunction draw({{parameters}}) {\n  {{body}}\n}\n{{helpers}}',
  });
  for (const [format, codec] of [
    ['mp4', 'h264'],
    ['webm', 'vp9'],
  ]) {
    await succeed(folder, `a.svg --format ${format} --height 240 --fps 20 --hold 0.2s`);
    assert.deepEqual(probe(folder.path(`a.${format}`)), { codec, width: 240, height: 240, frames: 40, seconds: 2 });
  }
  await succeed(folder, 'a.svg -o a.png --percentage 0.5 --background blue');
  assert.deepEqual(colorAt(decode(folder.path('a.png'))[0], 50, 25), BLUE);
  await succeed(folder, 'a.svg --type image/jpeg');
  assert.equal(probe(folder.path('a.jpg')).codec, 'mjpeg');
  await succeed(folder, 'a.svg -o b.JPEG');
  assert.equal(probe(folder.path('b.JPEG')).codec, 'mjpeg');
  assert.equal((await folder.run('a.svg -o c.png --type image/jpeg')).status, 2);
  assert.equal(
    await succeed(folder, 'a.svg -o a.js --color red=accent --text x=y=label --font face --template wrap.txt'),
    '',
  );
  assert.match(
    folder.read('a.js'),
    /^\/\/ mine\n.*function draw\(ctx.*accent = '#ff0000', label = 'x=y', face = null/s,
  );
});

test('it reads outside files only if asked, and only from the working folder', async (t) => {
  const requests = [];
  const server = createServer((request, response) => (requests.push(request.url), response.end())).listen(
    0,
    '127.0.0.1',
  );
  t.after(() => server.close());
  await once(server, 'listening');
  const tile = svg('<rect width="100" height="100" fill="#f00"/>');
  const addresses = ['../art/in.svg', '../../out.svg', 'link.svg', `http://127.0.0.1:${server.address().port}/a.svg`];
  const images = addresses.map((href, i) => `<image href="${href}" x="${25 * i}" width="25" height="25"/>`);
  const folder = folderWith(t, { 'site/pages/a.svg': svg(images.join('')), 'site/art/in.svg': tile, 'out.svg': tile });
  symlinkSync('../../out.svg', folder.path('site/pages/link.svg'));
  const tiles = () =>
    addresses.map((_, i) => colorAt(decode(folder.path('site/a.png'))[0], 25 * i + 12, 12).join() === RED.join());

  await succeed(folder, 'pages/a.svg -o a.png', { cwd: 'site' });
  assert.deepEqual(tiles(), [false, false, false, false]);
  const warnings = await succeed(folder, 'pages/a.svg -o a.png --resources same-origin', { cwd: 'site' });
  assert.deepEqual([tiles(), requests], [[true, false, false, false], []]);
  assert.match(warnings, /warning: .*out.svg/);

  const { status } = await folder.run('pages/a.svg -o art/in.svg --resources same-origin', { cwd: 'site' });
  assert.deepEqual([status, folder.read('site/art/in.svg')], [1, tile]);
});

const ANDROID = 'xmlns:android="http://schemas.android.com/apk/res/android"';
const prefixed = (attributes) => attributes.replace(/\w+=/g, 'android:$&');
const box = (color) =>
  `<vector ${ANDROID} ${prefixed('width="100dp" height="20dp" viewportWidth="100" viewportHeight="20"')}>
    <group android:name="box"><path ${prefixed(`pathData="@string/square" fillColor="${color}"`)}/></group></vector>`;
const APP = {
  'app/res/drawable/box.xml': box('@color/brand'),
  'app/res/drawable/themed.xml': box('?attr/colorPrimary'),
  'app/res/drawable/slide.xml': `<animated-vector ${ANDROID} android:drawable="@drawable/box">
    <target ${prefixed('name="box" animation="@animator/across"')}/></animated-vector>`,
  'app/res/animator/across.xml': `<objectAnimator ${ANDROID} ${prefixed(
    'propertyName="translateX" valueFrom="0" valueTo="80" duration="400" interpolator="@android:interpolator/linear"',
  )}/>`,
  'app/res/values/my shapes.xml': '<resources><string name="square">M0 0h20v20H0z</string></resources>',
  'base/res/values/palette.xml': '<resources><color name="brand">#f00</color></resources>',
  'base/res/values-night/palette.xml': '<resources><color name="brand">#00f</color></resources>',
};
const SLIDE = 'app/res/drawable/slide.xml --res base/res';

/** Where the red box begins. */
const leftOf = (frame) =>
  Array.from({ length: 100 }, (_, x) => colorAt(frame, x, 10)).findIndex(
    ([red, green, , alpha]) => red > 200 && green < 99 && alpha > 200,
  );

test('it draws a vector with all of its res/ folder, its theme and its scheme', async (t) => {
  const folder = folderWith(t, APP);
  for (const [call, color] of [
    ['box.xml --res base/res', RED],
    ['box.xml --res base/res --color-scheme dark', BLUE],
    ['box.xml --res base/res --tint blue', BLUE],
    ['box.xml --res base/res --percentage 0.5', NONE],
    ['themed.xml --theme colorPrimary=#00f', BLUE],
  ]) {
    await succeed(folder, `app/res/drawable/${call} -o a.png`);
    assert.deepEqual(colorAt(decode(folder.path('a.png'))[0], 10, 10), color, call);
  }
  const { status, stderr } = await folder.run('app/res/drawable/box.xml -o b.png');
  assert.match(stderr, /^app\/res\/drawable\/box.xml: .*@color\/brand.* app\/res\/values\/colors.xml/);
  assert.match(stderr, /there is no such file.*--res.*--theme/);
  assert.equal(status, 1);
});

test('of a folder it skips the drawables that are no vectors, but fails on one that is named', async (t) => {
  const shape = '<?xml version="1.0"?>\n<!-- not a <vector> -->\n<shape/>';
  const folder = folderWith(t, { 'in/a.svg': LOGO, 'in/b.xml': shape });
  assert.match(await succeed(folder, 'in --format png'), /^in.b.xml: warning: skipped.*<shape>/);
  assert.equal(probe(folder.path('in/a.png')).codec, 'png');
  assert.equal((await folder.run('in/b.xml --format png')).status, 1);
});

test('a video in a dark scheme has a dark page behind it', async (t) => {
  const folder = folderWith(t, { 'a.svg': svg('<rect width="100" height="50" style="fill:light-dark(red,blue)"/>') });
  await succeed(folder, 'a.svg -o a.gif --width 100 --color-scheme dark');
  const last = decode(folder.path('a.gif')).at(-1);
  assert.deepEqual([colorAt(last, 50, 25), colorAt(last, 50, 75)], [BLUE, [0x12, 0x12, 0x12, 255]]);
});

test('it plays an animated vector, as a GIF, as a picture and as an SVG', async (t) => {
  const folder = folderWith(t, APP);
  await succeed(folder, `${SLIDE} -o a.gif --fps 10`);
  assert.deepEqual(
    [decode(folder.path('a.gif')).map(leftOf), probe(folder.path('a.gif')).seconds],
    [[0, 20, 40, 60, 80], 1.4],
  );
  await succeed(folder, `${SLIDE} -o a.png --percentage 0.25`);
  assert.equal(leftOf(decode(folder.path('a.png'))[0]), 20);

  await succeed(folder, `${SLIDE} -o a.svg --fps 10`);
  harness.files.set('/slide.svg', { body: folder.read('a.svg') });
  const page = await harness.open('/slide.svg');
  t.after(() => page.close());
  const places = await page.evaluate(() => {
    const pages = [...document.querySelectorAll('[class]')];
    // Each is started anew, in case it has ended already.
    for (const display of ['none', ''])
      for (const each of pages) ((each.style.display = display), each.getAnimations());
    const animations = document.getAnimations();
    return [50, 250, 900].map((time) => {
      for (const animation of animations) (animation.pause(), (animation.currentTime = time));
      const shown = [...document.querySelectorAll('path')].filter(
        (path) => getComputedStyle(path).visibility === 'visible',
      );
      return shown.map((path) => path.getBoundingClientRect().x);
    });
  });
  assert.deepEqual(places, [[0], [40], [80]]);
});

test('as xml a drawable refers to nothing, and plays the same alone', async (t) => {
  const folder = folderWith(t, { ...APP, 'a.svg': svg('') });
  cpSync('demo/res', folder.path('demo'), { recursive: true });
  for (const call of [SLIDE, 'app/res/drawable/themed.xml', 'demo/drawable/sunrise_animated.xml']) {
    await succeed(folder, `${call} -o alone/one/a.xml`);
    assert.doesNotMatch(folder.read('alone/one/a.xml'), /="[@?]/);
    await succeed(folder, `${call} -o whole.png --percentage 0.5`);
    await succeed(folder, 'alone/one/a.xml -o alone.png --percentage 0.5');
    assert.ok(meanError(...['whole.png', 'alone.png'].map((name) => decode(folder.path(name))[0])) < 0.01, call);
  }
  assert.match((await folder.run('a.svg -o a.xml --format xml')).stderr, /only an Android drawable/);
});
