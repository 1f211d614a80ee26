import { readFileSync } from 'node:fs';

const BATCH = 8;

/**
 * Runs both checks on each file. A result has `artwork` and `outline`, each with a `failure`, a reason why it
 * is counted `apart`, or neither. `settings` are properties for the elements, to show that a check can fail.
 */
export async function checkFiles(harness, paths, settings = {}) {
  const page = await harness.open('/empty.html', { width: 960, height: 240 * BATCH });
  const judging = await page.evaluateHandle(() => import('/test/conformance/page.js'));
  const results = [];
  while (results.length < paths.length) {
    const batch = paths.slice(results.length, results.length + BATCH);
    const urls = batch.map((path, i) => serve(harness, path, results.length + i));
    await judging.evaluate(({ layOut }, ...args) => layOut(...args), urls, settings);
    const screenshot = await page.screenshot({ omitBackground: true, encoding: 'base64', optimizeForSpeed: true });
    const verdicts = await judging.evaluate(({ judge }, image) => judge(image), screenshot);
    results.push(...verdicts.map((verdict, i) => ({ path: batch[i], ...verdict })));
    for (const url of urls) harness.files.delete(url);
  }
  await page.close();
  return results;
}

/** Compares each export of each file with the element. A result has a verdict under each function's name. */
export async function checkExports(harness, paths) {
  const page = await harness.open();
  const judging = await page.evaluateHandle(() => import('/test/conformance/exports-page.js'));
  const results = [];
  for (const path of paths) {
    const url = serve(harness, path, results.length);
    results.push({ path, ...(await judging.evaluate(({ judge }, svg) => judge(svg), url)) });
    harness.files.delete(url);
  }
  await page.close();
  return results;
}

/** Compares `<path-player>` with the element, on a page of one colour. A result has a verdict under `prepared`. */
export async function checkPrepared(harness, paths, attributes, ground) {
  const page = await harness.open();
  const judging = await page.evaluateHandle(() => import('/test/conformance/prepared-page.js'));
  const results = [];
  for (const path of paths) {
    const url = serve(harness, path, results.length);
    const verdict = judging.evaluate(({ judge }, ...args) => judge(...args), url, attributes, ground);
    results.push({ path, prepared: await verdict.catch(({ message }) => ({ failure: message })) });
    harness.files.delete(url);
  }
  await page.close();
  return results;
}

export const PAGES = { white: [255, 255, 255], dark: [18, 18, 18] };

/**
 * Compares each file's last frame of outlines with its picture. A result has a verdict for each of `pages`, with a
 * contact `sheet` if it fails or if `sheets` asks for all.
 */
export async function checkLikeness(harness, paths, { pages = Object.keys(PAGES), settings = {}, sheets } = {}) {
  const page = await harness.open();
  const judging = await page.evaluateHandle(() => import('/test/conformance/likeness-page.js'));
  const results = [];
  for (const path of paths) {
    const url = serve(harness, path, results.length);
    const result = { path };
    for (const name of pages) {
      const args = [url, PAGES[name], settings, sheets];
      result[`likeness-${name}`] = await judging.evaluate(({ judge }, ...rest) => judge(...rest), ...args);
    }
    results.push(result);
    harness.files.delete(url);
  }
  await page.close();
  return results;
}

function serve(harness, path, number) {
  const url = `/checked/${number}.svg`;
  const headers = path.endsWith('z') ? { 'content-encoding': 'gzip' } : {};
  harness.files.set(url, { body: readFileSync(path), headers });
  return url;
}
