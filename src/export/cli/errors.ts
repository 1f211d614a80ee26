import { messageOf } from '../../base/error.js';

/** The command was called wrongly, and has done nothing. */
export class UsageError extends Error {}

const REASONS = new Map([
  ['ENOENT', 'there is no such file'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EISDIR', 'it is a folder'],
  ['ENOTDIR', 'a part of its path is not a folder'],
  ['EEXIST', 'a part of its path is not a folder'],
  ['ENOSPC', 'the disk is full'],
  ['EROFS', 'the disk is read-only'],
  ['ENAMETOOLONG', 'its name is too long'],
]);

/** Why a file could not be read or written, in plain words. */
export function reasonOf(cause: unknown): string {
  return REASONS.get((cause as NodeJS.ErrnoException).code ?? '') ?? messageOf(cause);
}
