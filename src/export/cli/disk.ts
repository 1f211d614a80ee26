import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

const IGNORES_CASE = process.platform === 'win32' || process.platform === 'darwin';

/** With all links followed, as far as the path exists. */
export function realPath(path: string): string {
  const absolute = resolve(path);
  if (dirname(absolute) === absolute) return absolute;
  return existsSync(absolute) ? realpathSync(absolute) : join(realPath(dirname(absolute)), basename(absolute));
}

/** The same for all names of one file, also of one that is yet to be written. */
export function identityOf(path: string): string {
  const { dev, ino } = existsSync(path) ? statSync(path, { bigint: true }) : { dev: 0, ino: 0 };
  if (ino) return `${dev}:${ino}`;
  return IGNORES_CASE ? realPath(path).normalize().toLowerCase() : realPath(path);
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** Writes all of a file or nothing. It does not yield, so a signal's handler finds no draft lying about. */
export function writeWhole(path: string, content: Uint8Array): void {
  // A device or a pipe is not to be replaced.
  if (existsSync(path) && !statSync(path).isFile()) return writeFileSync(path, content);
  const target = realPath(path);
  mkdirSync(dirname(target), { recursive: true });
  const draft = join(dirname(target), `.path-view-${randomUUID()}`);
  try {
    writeFileSync(draft, content);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
