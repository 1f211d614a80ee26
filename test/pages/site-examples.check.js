/** The examples on the site, as a visitor uses them and as pasted into a blank page. */
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { startHarness } from '../support/harness.js';
import { inkOf, waitFor } from '../support/watch.js';

const harness = await startHarness();
after(() => harness.stop());
harness.publish('dist', '/site/node_modules/path-view/dist');
harness.publish('demo/art', '/site/art');
harness.publish('demo/res', '/site/res');

const TAGS = 'path-view, path-text, vector-drawable, morph-button';
const PHONE = { width: 390, height: 700, hasTouch: true, isMobile: true };
const textOf = (page, selector) => page.$eval(selector, ({ textContent }) => textContent);

async function open(t, name, viewport) {
  const page = await harness.open(`/demo/${name}.html`, viewport);
  t.after(() => page.close());
  return page;
}

async function inView(page, selector) {
  const element = await page.$(selector);
  await element.evaluate((view) => (view.scrollIntoView({ block: 'center' }), view.ready));
  return element;
}

/** Once they have loaded. A text's is left out, since its line's height is the page's. */
const heightsIn = (parent) =>
  parent.$$eval(TAGS, async (all) => {
    await Promise.all(all.map((element) => (element.scrollIntoView(), element.ready)));
    await new Promise(requestAnimationFrame);
    return all.map((element) => element.shadowRoot && (element.matches('path-text') || element.offsetHeight));
  });

for (const name of ['examples', 'android']) {
  test(`each example of ${name}.html works in a blank page, at the same height`, async (t) => {
    const page = await open(t, name);
    const examples = [];
    for (const card of await page.$$('.example')) {
      examples.push([await textOf(card, 'h2'), await textOf(card, 'pre'), await heightsIn(card)]);
    }
    assert.ok(examples.length > 2);
    for (const [title, code, heights] of examples) {
      await t.test(title, async (each) => {
        harness.files.set('/site/index.html', { body: `<!doctype html>${code}` });
        const blank = await harness.open('/site/index.html');
        each.after(() => blank.close());
        assert.deepEqual(await heightsIn(blank), heights);
        for (const drawable of await blank.$$('vector-drawable, morph-button'))
          await drawable.waitForSelector('>>> path');
        for (const view of await blank.$$('path-view, path-text')) {
          await view.evaluate((element) => element.scrollIntoView({ block: 'center' }));
          if (await view.evaluate(({ trigger }) => trigger === 'hover')) await view.hover();
          if (title.startsWith('One shape')) await blank.click('#next');
          if (title.startsWith('A sticky'))
            await view.evaluate((element) => element.closest('[tabindex]').scrollTo(1e4, 1e4));
          await waitFor(view, ({ percentage }) => percentage > 0.1);
          assert.ok((await inkOf(view)) > 10, 'it draws');
        }
        assert.deepEqual(blank.complaints, []);
      });
    }
  });
}

test('the loop goes on after it has been reversed to its beginning', async (t) => {
  const page = await open(t, 'examples');
  const view = await inView(page, '#loop');
  await waitFor(view, ({ percentage }) => percentage > 0.2);
  await view.evaluate((element) => element.addEventListener('end', () => (element.ended = true)));
  await page.click('#turn');
  await waitFor(view, ({ ended, percentage }) => ended && percentage > 0.2);
  await page.click('#pause');
  assert.ok(await view.evaluate(({ playback }) => playback.paused));
});

test('the sideways example runs from nothing to the whole word, and both boxes say that they scroll', async (t) => {
  const page = await open(t, 'examples');
  const view = await inView(page, '[timeline-axis=inline]');
  const box = await view.evaluateHandle(({ parentElement }) => parentElement);
  await box.evaluate((element) => element.scrollTo(1e4, 0));
  await waitFor(view, ({ percentage }) => percentage > 0.999);
  assert.deepEqual(
    await view.boundingBox().then(({ x, width }) => [x - 1, width + 2]),
    await box.boundingBox().then(({ x, width }) => [x, width]),
  );
  await box.evaluate((element) => element.scrollTo(0, 0));
  await waitFor(view, ({ percentage }) => percentage < 0.001);
  assert.match(await box.evaluate(({ parentElement }) => parentElement.textContent), /Scroll down[^]*Scroll sideways/);
});

test('a tap plays a hover through, and a tap elsewhere takes it back', async (t) => {
  const page = await open(t, 'examples', PHONE);
  const view = await inView(page, '[trigger=hover]');
  await view.tap();
  await waitFor(view, ({ percentage }) => percentage === 1);
  await page.touchscreen.tap(4, 300);
  await waitFor(view, ({ percentage }) => percentage === 0);
});

test('a finger that scrolls past a hover leaves it at rest', async (t) => {
  const page = await open(t, 'examples', PHONE);
  const view = await inView(page, '[trigger=hover]');
  const { x, y } = await view.clickablePoint();
  await page.touchscreen.touchStart(x, y);
  await waitFor(view, ({ percentage }) => percentage > 0);
  for (const step of [30, 60, 90]) await page.touchscreen.touchMove(x, y - step);
  await page.touchscreen.touchEnd();
  await waitFor(view, ({ percentage }) => percentage === 0);
});
