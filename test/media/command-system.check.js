/** How the command meets shells, permissions and containers. */
import assert from 'node:assert/strict';
import { chmodSync, chownSync, mkdirSync, statSync, symlinkSync } from 'node:fs';
import { test } from 'node:test';
import { findBrowser } from '../../dist/lib/export/cli/find-browser.js';
import { requireWritable } from '../../dist/lib/export/cli/disk.js';
import { expand } from '../../dist/lib/export/cli/wildcards.js';
import { folderWith } from '../support/command.js';

const SQUARE = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><rect width="5" height="5"/></svg>';
const POSIX = { skip: process.platform === 'win32' };
const IS_ROOT = process.getuid?.() === 0;
const NOBODY = 65534;

test('it expands wildcards that the shell has left', async (t) => {
  const folder = folderWith(t, { 'icons/b.svg': SQUARE, 'icons/a.svg': SQUARE, 'icons/c.txt': '' });
  const { status, stdout, stderr } = await folder.run('icons/*.svg none/*.svg --format js');
  assert.deepEqual([status, stdout], [1, 'icons/a.js\nicons/b.js\n']);
  assert.match(stderr, /^none\/\*.svg: cannot read it/);
});

test('wildcards match as in a shell', POSIX, (t) => {
  const names = ['a.svg', 'b.svg', 'axsvg', '.c.svg', '[a].svg', 'd (1)/e+.svg', 'd (1)/f/🙂.svg'];
  const folder = folderWith(t, Object.fromEntries(names.map((name) => [name, ''])));
  symlinkSync('..', folder.path('d (1)/up'));
  for (const [pattern, expected] of Object.entries({
    '*.svg': ['[a].svg', 'a.svg', 'b.svg'],
    '.*.svg': ['.c.svg'],
    '[a].svg': ['[a].svg'],
    '[a-b].svg': ['a.svg', 'b.svg'],
    '[!a].svg': ['b.svg'],
    '[z-a].svg': ['[z-a].svg'],
    '*(1)/e+.*': ['d (1)/e+.svg'],
    '*/': ['d (1)/'],
    '**/?.svg': ['a.svg', 'b.svg', 'd (1)/f/🙂.svg'],
  })) {
    assert.deepEqual(expand(folder.path(pattern)), expected.map(folder.path), pattern);
  }
});

test('a file that is replaced keeps its mode and owner, and a read-only one stays', POSIX, async (t) => {
  const modes = { a: 0o600, b: 0o444, c: 0o666 };
  const folder = folderWith(t, {
    'a.svg': SQUARE,
    'b.svg': SQUARE,
    'c.svg': SQUARE,
    'a.js': '',
    'b.js': '',
    'c.js': '',
  });
  for (const [name, mode] of Object.entries(modes)) chmodSync(folder.path(`${name}.js`), mode);
  if (IS_ROOT) chownSync(folder.path('a.js'), NOBODY, NOBODY);
  const rights = () =>
    Object.keys(modes)
      .map((name) => statSync(folder.path(`${name}.js`)))
      .map(({ mode, uid, gid }) => [mode, uid, gid]);
  const before = rights();
  const { status, stdout, stderr } = await folder.run('. --format js');
  assert.match(stderr, /^b.svg: cannot write b.js: it is read-only\n1 of 3 files failed$/m);
  assert.deepEqual([status, stdout, rights(), folder.read('b.js')], [1, 'a.js\nc.js\n', before, '']);
  assert.match(folder.read('a.js'), /function render/);
  assert.equal(folder.list().length, 6);
});

test('an output that cannot be written fails before a browser is looked for', async (t) => {
  const folder = folderWith(t, { 'a.svg': SQUARE, file: '', 'out/a.mp4/inner': '' });
  for (const [call, message] of [
    ['-o file/deep/a.mp4', /cannot write file\/deep\/a.mp4: a part of its path is not a folder/],
    ['--format mp4 --out-dir out', /cannot write out\/a.mp4: it is a folder/],
  ]) {
    const { status, stderr } = await folder.run(`a.svg ${call}`, { env: { CHROME_PATH: '/nowhere' } });
    assert.doesNotMatch(stderr, /CHROME_PATH/);
    assert.match(stderr, message);
    assert.equal(status, 1);
  }
});

test('a folder without the right to write is known beforehand', POSIX, (t) => {
  const folder = folderWith(t);
  chmodSync(folder.path('.'), 0o755);
  mkdirSync(folder.path('shut'), 0o555);
  // Root may write anywhere.
  if (IS_ROOT) process.seteuid(NOBODY);
  try {
    for (const path of ['shut/a.mp4', 'shut/new/a.mp4'])
      assert.throws(() => requireWritable(folder.path(path)), { code: 'EACCES' });
  } finally {
    if (IS_ROOT) process.seteuid(0);
  }
});

for (const complaint of ['No usable sandbox!', 'Failed to move to new namespace: errno = Operation not permitted']) {
  test(`after "${complaint}" it names the sandbox, and --no-sandbox does without`, POSIX, async (t) => {
    const folder = folderWith(t, {
      'a.svg': SQUARE,
      'user.cjs': 'process.getuid = () => 1000;',
      browser: `#!/bin/sh\ncase "$*" in *--no-sandbox*) exec "${findBrowser()}" "$@";; esac\necho '${complaint}' >&2\nexit 1`,
    });
    chmodSync(folder.path('browser'), 0o755);
    const env = { CHROME_PATH: folder.path('browser'), NODE_OPTIONS: '--require ./user.cjs' };
    const { status, stderr } = await folder.run('a.svg -o a.png', { env });
    assert.match(stderr, /its sandbox cannot run here.*--no-sandbox/s);
    assert.doesNotMatch(stderr, /CHROME_PATH/);
    assert.equal(status, 1);
    assert.deepEqual(await folder.run('a.svg -o a.png --no-sandbox', { env }), {
      status: 0,
      stdout: 'a.png\n',
      stderr: '',
    });
  });
}
