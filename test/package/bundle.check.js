import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { MAX_GZIPPED_BYTES } from './budget.js';

const bundle = readFileSync('dist/path-view.min.js', 'utf8');

test('the main bundle keeps to its size', (t) => {
  const { length } = gzipSync(bundle);
  t.diagnostic(`${length} bytes gzipped`);
  assert.ok(length <= MAX_GZIPPED_BYTES, `${length} bytes`);
});

test("it carries its dependencies' notices, and a source map", () => {
  for (const name of Object.keys(JSON.parse(readFileSync('package.json')).dependencies)) {
    assert.match(bundle, new RegExp(`^${name}: .*Copyright`, 'm'));
  }
  const { sources } = JSON.parse(readFileSync(`dist/${/sourceMappingURL=(.*)/.exec(bundle)[1]}`));
  assert.ok(sources.some((source) => source.endsWith('src/element/path-view.ts')));
});

test('it holds nothing of the other entries', () => {
  const { sources } = JSON.parse(readFileSync('dist/path-view.min.js.map'));
  assert.deepEqual(
    sources.filter((source) => /src\/(android|export|text)\//.test(source)),
    [],
  );
});

test('the manifest lists the attributes that each element observes', async () => {
  const classes = {
    ...(await import('../../dist/lib/index.js')),
    ...(await import('../../dist/lib/text/index.js')),
    ...(await import('../../dist/lib/android/index.js')),
  };
  const { modules } = JSON.parse(readFileSync('dist/custom-elements.json'));
  const elements = modules.flatMap(({ declarations }) => declarations).filter(({ tagName }) => tagName);
  assert.deepEqual(
    elements.map(({ tagName }) => tagName),
    ['path-view', 'path-text', 'vector-drawable', 'morph-button'],
  );
  for (const { name, attributes } of elements) {
    assert.deepEqual(attributes.map((one) => one.name).sort(), classes[name].observedAttributes.toSorted());
  }
});
