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

/** svgpath takes quadratic time over a long run of arguments. */
const LONG_RUN = /[a-df-z][^a-df-z]{60000}/i;

/** Parses SVG path data, keeping its valid beginning as browsers do. */
export function parsePath(text: string): ParsedPath {
  // svgpath knows an `R` command that SVG does not.
  if (!/r/i.test(text) && !(text.length > 60_000 && LONG_RUN.test(text))) {
    const data = normalise(text);
    if (!data.err && data.points.every(Number.isFinite)) return { data };
  }
  // svgpath also refuses spellings that browsers take, such as `007` or a comma before a command.
  const segments: string[] = [];
  const position = spellOut(text, (segment) => segments.push(segment));
  const data = normalise(segments.join(''));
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

function normalise(text: string): PathData & { readonly err: string } {
  const parsed = svgpath(text);
  // Each of svgpath's passes costs about as much as its parsing, so only those that are needed run.
  if (/[st]/i.test(text)) parsed.unshort();
  if (/a/i.test(text)) parsed.unarc();

  const verbs: number[] = [];
  const points: number[] = [];
  let [x, y, startX, startY] = [0, 0, 0, 0];
  for (const segment of parsed.segments) {
    const values = segment as unknown as number[];
    const relative = segment[0] > 'Z';
    const command = relative ? segment[0].toUpperCase() : segment[0];
    const fromX = relative ? x : 0;
    const fromY = relative ? y : 0;
    if (command === 'H' || command === 'V') {
      if (command === 'H') x = fromX + values[1];
      else y = fromY + values[1];
      points.push(x, y);
    } else {
      for (let i = 1; i < values.length; i += 2) {
        x = fromX + values[i];
        y = fromY + values[i + 1];
        points.push(x, y);
      }
    }
    if (command === 'M') [startX, startY] = [x, y];
    if (command === 'Z') [x, y] = [startX, startY];
    verbs.push(command === 'H' || command === 'V' ? LINE : COMMANDS.indexOf(command));
  }
  return { verbs, points, err: parsed.err };
}
