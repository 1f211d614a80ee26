import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { checkFiles, checkLikeness } from '../conformance/check.js';
import { startHarness } from '../support/harness.js';

const harness = await startHarness();
after(() => harness.stop());

const check = async (settings) => (await checkFiles(harness, ['demo/art/flask.svg'], settings))[0];

test('both conformance checks pass a right picture', async () => {
  const { artwork, outline } = await check({});
  assert.deepEqual([artwork, outline], [{}, {}]);
});

test('the artwork check fails wrong colours, with a picture', async () => {
  const { artwork } = await check({ fillColor: 'black' });
  assert.match(artwork.failure, /painted pixels differ/);
  assert.match(artwork.picture, /^data:image\/png/);
});

test('the outline check fails missing ink, and misplaced ink', async () => {
  for (const settings of [{ trimStart: 0.1 }, { viewBox: '10 0 200 200' }]) {
    assert.match((await check(settings)).outline.failure, /the ink agrees/);
  }
});

const likenessOf = async (path, settings) =>
  (await checkLikeness(harness, [path], { pages: ['white'], settings }))[0]['likeness-white'];

test('the likeness check passes a right drawing', async () => {
  assert.equal((await likenessOf('demo/art/flask.svg', {})).failure, undefined);
});

test('the likeness check fails unseen, hidden and heavy lines, and a picture that is there too soon', async () => {
  for (const [name, settings, failure] of [
    ['white-on-colour', { trace: 'geometry' }, /found/],
    ['covered', { trace: 'geometry' }, /honest/],
    ['fine-detail', { pathWidth: 4 }, /weight/],
    ['covered', { pathWidth: 600 }, /large fills/],
    ['covered', { artwork: 'under', pathColor: 'transparent' }, /ink does not grow/],
  ]) {
    const verdict = await likenessOf(`test/fixtures/eye/${name}.svg`, settings);
    assert.match(verdict.failure, failure);
    assert.match(verdict.sheet, /^data:image\/png/);
  }
});

test('a run fails if it can judge no file, or if its folder is missing', (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'path-view-'));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'blank.svg'), '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"/>');
  const run = (path) =>
    spawnSync(process.execPath, ['test/conformance/run.js', '--only', 'files', '--output', join(folder, 'out'), path], {
      encoding: 'utf8',
    });
  const [blank, missing] = [run(folder), run(join(folder, 'gone'))];
  assert.deepEqual([blank.status, missing.status], [1, 2]);
  assert.match(blank.stdout, /artwork: no file was judged; apart: blank 1/);
  assert.match(missing.stderr, /no such folder: .*gone/);
});
