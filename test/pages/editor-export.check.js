import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { axeFaults, Editor, NASTY, runOf, tone } from '../support/editor.js';
import { startHarness } from '../support/harness.js';
import { inkOf } from '../support/watch.js';

const harness = await startHarness();
after(() => harness.stop());
const editor = new Editor(harness);
harness.publish('dist', '/copied');

const TALL =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 120"><path d="M10 40h10v40H10z" fill="red"/></svg>';

async function startTall() {
  await editor.start();
  await editor.drop('tall.svg', TALL);
  await editor.set({ preset: '', duration: '0.2' });
  await editor.scrub(1);
  return editor;
}

/** The size of an image, and the colour of its first pixel, as the browser shows it. */
function look(page, { name, bytes }) {
  return page.evaluate(
    async (src) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      context.drawImage(image, 0, 0);
      return [image.width, image.height, ...context.getImageData(0, 0, 1, 1).data];
    },
    `data:image/${name.endsWith('.svg') ? 'svg+xml' : name.slice(-3)};base64,${bytes.toString('base64')}`,
  );
}

/** Publishes the copied HTML with the files that the editor lists, and opens it. */
async function openCopy(t) {
  const { page } = editor;
  await harness.browser
    .defaultBrowserContext()
    .overridePermissions(harness.origin, ['clipboard-read', 'clipboard-sanitized-write']);
  await editor.click('[name=copy]');
  await editor.shows('#copied', 'Copied');
  harness.files.set('/copied/index.html', {
    body: `<!doctype html>${await page.evaluate(() => navigator.clipboard.readText())}`,
  });
  for (let i = 3; await page.$(`#files li:nth-of-type(${i})`); i++) {
    const { name, bytes } = await editor.download(`#files li:nth-of-type(${i}) button`);
    harness.files.set(`/copied/${encodeURIComponent(name)}`, { body: bytes });
  }
  const copy = await harness.open('/copied/index.html', page.viewport());
  t.after(() => copy.close());
  return copy;
}

/** What decides how an element looks, and how much of it shows half-way. */
async function sightOf(view) {
  await view.frame.page().bringToFront();
  const run = await runOf(view);
  const seen = await view.evaluate(async (element) => {
    element.percentage = 0.6;
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const { color, backgroundColor, font, textAlign } = getComputedStyle(element);
    const { offsetWidth, offsetHeight, alt, colors, drawing } = element;
    return {
      color,
      backgroundColor,
      offsetWidth,
      offsetHeight,
      alt,
      colors,
      warnings: drawing.warnings,
      text: element.localName === 'path-text' && [font, textAlign],
    };
  });
  return [{ run, ...seen }, await inkOf(view)];
}

async function assertSameSight(view, twin) {
  const [[expected, ink], [actual, twinInk]] = [await sightOf(view), await sightOf(twin)];
  const untimed = ({ run, ...rest }) => ({ ...rest, run: run.map(({ label, shapes }) => ({ label, shapes })) });
  assert.deepEqual(untimed(actual), untimed(expected));
  // The two lie at different fractions of a pixel, which letters are set and traced by.
  const slack = expected.text ? 0.05 : 0;
  expected.run.forEach(({ end }, i) => assert.ok(Math.abs(actual.run[i].end - end) <= slack * end, `step ${i}`));
  assert.ok(ink > 500 && Math.abs(twinInk / ink - 1) < 0.05, `${twinInk} pixels for ${ink}`);
}

test('each export is a download, a video has the recording, and a refusal shows', async () => {
  const { page } = await startTall();
  await editor.drop('voice.wav', tone(1));
  await editor.fill('#side', '480');
  const heads = {
    'tall.mp4': /^.{4}ftyp.*soun/s,
    'tall.webm': /webm.*A_OPUS/s,
    'tall.gif': /^GIF89a/,
    'tall.animated.svg': /^<svg/,
    'tall.png': /^.PNG/,
    'tall.js': /^\/\/ A drawing as canvas code/,
    'tall.json': /^{"v":.*"w":120,"h":480,"assets"/,
    'tall.lottie': /^PK.*manifest\.json/s,
    'avd_tall.xml': /<animated-vector .*trimPathEnd/s,
    'tall.pathview': /^PATHVIEW/,
    'tall.plan.json': /"version": 1/,
  };
  for (const format of await page.$$eval('#downloads button', (all) => all.map(({ value }) => value))) {
    const { name, bytes } = await editor.download(`#downloads [value="${format}"]`);
    assert.match(bytes.toString('latin1'), heads[name]);
    delete heads[name];
  }
  assert.deepEqual(heads, {});
  assert.deepEqual(await axeFaults(page), []);
  await editor.click('editor-marker [name=close]');
  await editor.drop(
    'photo.svg',
    '<svg xmlns="http://www.w3.org/2000/svg"><image width="9" height="9" href="a.png"/></svg>',
  );
  await assert.rejects(editor.download('[value="Canvas code"]'), /cannot reproduce <image>/);
  assert.ok(await (await page.$('#saved')).isIntersectingViewport({ threshold: 0.9 }));
});

test("an export has the picture's own shape, and the chosen size, margin and background", async () => {
  const { page } = await startTall();
  await editor.click('#papers [title=Cream]');
  await editor.fill('#side', '800');
  const exported = async (format) => look(page, await editor.download(`#downloads [value="${format}"]`));
  for (const format of ['This frame', 'GIF', 'Animated SVG'])
    assert.deepEqual(await exported(format), [200, 800, 0xfb, 0xf3, 0xdf, 255], format);
  await editor.fill('#padding', '0.1');
  await editor.click('#transparent');
  assert.deepEqual(await exported('This frame'), [640 / 4 + 160, 800, 0, 0, 0, 0]);
  await editor.click('#transparent');
});

test('a download shows its progress, and can be cancelled', async () => {
  const { page } = await startTall();
  await editor.set({ duration: '500' });
  await editor.click('#downloads [value=GIF]');
  await page.waitForFunction(() => document.querySelector('progress').value > 0);
  await page.click('#stop');
  await page.waitForSelector('#working[hidden]');
  assert.equal(await editor.text('#saved'), 'Cancelled');
});

test('the copied HTML and its files give the preview, and what was typed stays text', async (t) => {
  const { view } = await editor.start();
  await editor.fill('#paste', readFileSync('demo/art/diagram.svg', 'utf8'));
  await editor.click('#papers [title=Dark]');
  await editor.set({ preset: 'diagram', alt: NASTY, colors: '#d1fadf = teal', texts: `unused = ${NASTY}` });
  await editor.click('#step-2');
  await editor.click('[name=earlier]');
  const copy = await openCopy(t);
  await assertSameSight(view, await copy.$('path-view'));
  assert.equal(await copy.$('img'), null);
});

test('so does that of a text, in its font, size and colour', async (t) => {
  const { page } = await editor.start('Text');
  await editor.click('#step-1');
  await editor.click('[name=earlier]');
  const copy = await openCopy(t);
  await assertSameSight(await page.$('#writer'), await copy.$('path-text'));
  assert.deepEqual(
    (await runOf(await copy.$('path-text'))).map(({ label }) => label),
    ['world', 'Hello,'],
  );
});
