/** Runs the built `path-view` command in folders of its own. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';

export const COMMAND = resolve('dist/lib/cli/main.js');

/** A folder that holds `files`, by their paths, and that lasts as long as the test. */
export function folderWith(t, files = {}) {
  const root = mkdtempSync(join(tmpdir(), 'path-view-'));
  t.after(() => rmSync(root, { recursive: true, force: true }));
  const path = (name) => join(root, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }

  const start = (args, { env, cwd = '.' } = {}) => {
    const child = spawn(process.execPath, [COMMAND, ...args], { cwd: path(cwd), env: { ...process.env, ...env } });
    const ends = Promise.all([once(child, 'exit'), text(child.stdout), text(child.stderr)]);
    return { child, ended: ends.then(([[status], stdout, stderr]) => ({ status, stdout, stderr })) };
  };
  return {
    path,
    start,
    /** Takes the arguments as a list, or as a line in which none has a space. */
    run: (args, options) => start(Array.isArray(args) ? args : args.split(' '), options).ended,
    read: (name) => readFileSync(path(name), 'utf8'),
    list: () =>
      readdirSync(root, { recursive: true })
        .filter((name) => statSync(path(name)).isFile())
        .sort(),
  };
}
