import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';

const PREFIX = '/app/';
const ROOT = /^\s*(?:<\?.*?\?>\s*|<!--.*?-->\s*)*<(animated-)?vector[\s>]/s;

/** The vectors and animated vectors below a folder. */
export function drawableFiles(folder) {
  if (!statSync(folder).isDirectory()) return [];
  const paths = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  return paths
    .filter((path) => /drawable[^/\\]*[/\\][^/\\]+\.xml$/.test(path) && ROOT.test(readFileSync(path, 'utf8')))
    .sort();
}

/**
 * Serves a tree with listings, and loads each drawable with the other modules of its project. A result's `drawable` has a
 * `failure`, or else for an animated one a `sheet` of its frames.
 */
export async function checkDrawables(harness, paths, folder) {
  const urlOf = (path) => PREFIX + relative(folder, path).replaceAll('\\', '/');
  const folders = readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isDirectory());
  harness.publish(folder, PREFIX.slice(0, -1));
  for (const path of [folder, ...folders]) {
    harness.files.set(urlOf(path).replace(/\/?$/, '/'), { body: JSON.stringify(readdirSync(path)) });
  }

  const modules = folders.filter((path) => basename(path) === 'res').map(urlOf);
  const page = await harness.open();
  const judging = await page.evaluateHandle(() => import('/test/conformance/drawables-page.js'));
  const results = [];
  for (const path of paths) {
    const own = urlOf(dirname(dirname(path)));
    const res = [own, ...modules.toSorted((one, other) => sharedLength(other, own) - sharedLength(one, own))];
    const drawable = await judging.evaluate(({ judge }, ...args) => judge(...args), urlOf(path), res);
    results.push({ path, drawable });
  }
  await page.close();
  return results;
}

/** The nearest module shares most of the path. */
function sharedLength(one, other) {
  const differs = [...one].findIndex((char, i) => char !== other[i]);
  return differs < 0 ? one.length : differs;
}
