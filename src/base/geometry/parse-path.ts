import { PathViewError } from '../error.js';
import { PathBuilder } from './path-builder.js';
import type { PathData } from './path-data.js';
import { scanPath } from './path-grammar.js';

export interface ParsedPath {
  /** Everything before the first fault. */
  readonly data: PathData;
  /** Says what is wrong and where, if anything is. */
  readonly fault?: string;
}

/** Parses SVG path data, keeping its valid beginning as browsers do. */
export function parsePath(text: string): ParsedPath {
  const builder = new PathBuilder();
  const position = scanPath(text, (command, values) => builder.add(command, values));
  const { data } = builder;
  if (position < 0) return { data };
  const found = position < text.length ? JSON.stringify(text.slice(position, position + 10)) : 'end';
  return { data, fault: `unexpected ${found} at position ${position} of the path data` };
}

/** Parses path data that a program supplied, where a fault is an error. */
export function parseWholePath(text: string): PathData {
  const { data, fault } = parsePath(text);
  if (fault) throw new PathViewError('malformed', fault);
  return data;
}
