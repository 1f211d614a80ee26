/** How the build treats `import()`, on a small program of its own. */
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { bundle } from '../../.config/bundle.js';

const SOURCES = {
  'package.json': '{ "type": "module" }',
  'shared.ts': 'export const twice = (n: number): number => (n < 4711 ? 2 * n : 0);',
  'main.ts': `import { twice } from './shared.js';
    export const now = twice(1);
    export const later = () => import('./outer/index.js').then(({ answer }) => answer(), () => 'done without');`,
  'outer/index.ts': `import { twice } from '../shared.js';
    export const answer = async () => twice((await import('../inner/index.js')).secret);`,
  'inner/index.ts': 'export const secret = 617;',
};

const scratch = mkdtempSync(join(tmpdir(), 'path-view-'));
after(() => rmSync(scratch, { recursive: true }));
for (const [name, text] of Object.entries(SOURCES)) {
  mkdirSync(dirname(join(scratch, name)), { recursive: true });
  writeFileSync(join(scratch, name), text);
}

async function buildInto(folder) {
  await bundle({ main: join(scratch, 'main.ts') }, join(scratch, folder));
  return join(scratch, folder, 'main.min.js');
}

test('a part is a file of its own, which its entry finds', async () => {
  const file = await buildInto('whole');
  assert.doesNotMatch(readFileSync(file, 'utf8'), /617/);
  assert.equal(await (await import(pathToFileURL(file))).later(), 1234);
});

test('a part takes the code that its caller has, and carries no copy', async () => {
  const file = await buildInto('lent');
  assert.match(readFileSync(file, 'utf8'), /4711/);
  assert.doesNotMatch(readFileSync(join(scratch, 'lent/parts/outer.min.js'), 'utf8'), /4711/);
});

test('a part of another version is not run', async () => {
  const file = await buildInto('mixed');
  const part = join(scratch, 'mixed/parts/outer.min.js');
  writeFileSync(part, readFileSync(part, 'utf8').replace(/("path-view )\w+/, '$1other'));
  assert.equal(await (await import(pathToFileURL(file))).later(), 'done without');
});

test('an entry works without its parts, even one that shares code with it', async () => {
  const file = await buildInto('alone');
  rmSync(join(scratch, 'alone/parts'), { recursive: true });
  const { now, later } = await import(pathToFileURL(file));
  assert.deepEqual([now, await later()], [2, 'done without']);
});
