import svgpath from 'svgpath';
import { PathViewError } from '../error.js';
import { COMMANDS, LINE, type PathData } from './path-data.js';
import { spellOut } from './path-grammar.js';

export interface ParsedPath {
  /** Everything before the first fault. */
  readonly data: PathData;
  /** Says what is wrong and where, if anything is. */
  readonly fault?: string;
}

/** svgpath takes quadratic time over a long run of arguments, and knows an `R` command that SVG does not. */
const UNFIT_FOR_SVGPATH = /[a-df-z][^a-df-z]{60000}|r/i;

/** Parses SVG path data, keeping its valid beginning as browsers do. */
export function parsePath(text: string): ParsedPath {
  if (!UNFIT_FOR_SVGPATH.test(text)) {
    const parsed = svgpath(text);
    const data = normalise(parsed);
    if (!parsed.err && data.points.every(Number.isFinite)) return { data };
  }
  // svgpath also refuses spellings that browsers take, such as `007` or a comma before a command.
  const segments: string[] = [];
  const position = spellOut(text, (segment) => segments.push(segment));
  const data = normalise(svgpath(segments.join('')));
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

function normalise(parsed: ReturnType<typeof svgpath>): PathData {
  const verbs: number[] = [];
  const points: number[] = [];
  parsed
    .abs()
    .unshort()
    .unarc()
    .iterate((segment, _index, x, y) => {
      const command = segment[0];
      verbs.push(command === 'H' || command === 'V' ? LINE : COMMANDS.indexOf(command));
      if (command === 'V') points.push(x);
      for (let i = 1; i < segment.length; i++) points.push(segment[i] as number);
      if (command === 'H') points.push(y);
    });
  return { verbs, points };
}
