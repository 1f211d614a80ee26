import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { releasedNames } from './released/names.js';
import { surfaceOf } from './released/surface.js';

async function goneFrom(root) {
  const present = new Set(await surfaceOf(root));
  return releasedNames().filter((name) => !present.has(name));
}

test('every released name is still there', async () => {
  assert.deepEqual(await goneFrom('.'), []);
});

test('the guard misses a name that is taken away', async (t) => {
  const root = 'test/output/damaged-package';
  mkdirSync(root, { recursive: true });
  t.after(() => rmSync(root, { recursive: true }));
  for (const name of ['dist', 'package.json']) cpSync(name, `${root}/${name}`, { recursive: true });
  const rename = (path, from) =>
    writeFileSync(`${root}/${path}`, readFileSync(path, 'utf8').replaceAll(from, from.replace(/\w+/, '$&Gone')));
  rmSync(`${root}/dist/android.min.js.map`);
  rename('package.json', '"./vue"');
  rename('dist/custom-elements.json', '"shapeend"');
  rename('dist/lib/elements/view/drawing-element.js', 'fillTo(level)');
  rename('dist/lib/time/animator.d.ts', 'listenerEnd(');
  assert.deepEqual(await goneFrom(root), [
    '<path-player> event shapeend',
    '<path-text> event shapeend',
    '<path-text> method fillTo',
    '<path-view> event shapeend',
    '<path-view> method fillTo',
    'entry ./vue',
    'file dist/android.min.js.map',
    'member Animator.listenerEnd',
  ]);
});
