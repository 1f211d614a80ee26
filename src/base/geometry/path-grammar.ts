import { NumberReader } from './number-reader.js';

export const ARGUMENT_COUNTS: Record<string, number> = { m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2, a: 7, z: 0 };

/** Whether this argument of a command is one of an arc's two flags. */
export function isArcFlag(command: string, index: number): boolean {
  return (command === 'a' || command === 'A') && (index === 3 || index === 4);
}

/**
 * Reads path data as leniently as browsers do, and passes on each whole segment. `values` is reused, and holds as many
 * arguments as the command takes. Returns the position of the first fault, or -1.
 */
export function scanPath(text: string, visit: (command: string, values: Float64Array) => void): number {
  const reader = new NumberReader(text);
  const values = new Float64Array(ARGUMENT_COUNTS.a);
  let command = '';
  let count = 0;
  let isArc = false;
  for (reader.skipSpace(); reader.position < text.length;) {
    const start = reader.position;
    if (reader.atLetter) {
      const letter = text[start];
      const kind = letter.toLowerCase();
      if (!Object.hasOwn(ARGUMENT_COUNTS, kind) || (!command && kind !== 'm')) return start;
      command = letter;
      count = ARGUMENT_COUNTS[kind];
      isArc = kind === 'a';
      reader.position++;
      reader.skipSpace();
    } else if (!count) {
      return start;
    }
    for (let i = 0; i < count; i++) {
      const position = reader.position;
      values[i] = isArc && isArcFlag(command, i) ? reader.flag() : reader.number();
      if (!Number.isFinite(values[i])) return position;
    }
    visit(command, values);
    if (command === 'm' || command === 'M') command = command === 'm' ? 'l' : 'L';
  }
  return -1;
}

/** Counts the segments of path data without building them. Arcs with run-together flags count a little short. */
export function countSegments(text: string): number {
  let total = 0;
  let share = 0.5;
  let inNumber = false;
  let inFraction = false;
  for (let i = 0; i < text.length; i++) {
    const char = text[i];
    const digit = char >= '0' && char <= '9';
    if (digit || char === '.') {
      if (!inNumber || (!digit && inFraction)) {
        total += share;
        inFraction = false;
      }
      inFraction ||= !digit;
    } else if (char > '9') {
      const count = ARGUMENT_COUNTS[char.toLowerCase()];
      if (count) share = 1 / count;
      // A close is a segment by itself; an exponent's digits belong to the number before.
      else total += count === 0 ? 1 : -share;
    }
    inNumber = digit || char === '.';
  }
  return total;
}
