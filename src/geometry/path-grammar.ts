import { NUMBER } from './numbers.js';

export const ARGUMENT_COUNTS: Record<string, number> = { m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2, a: 7, z: 0 };

const COMMAND = /\s*([mlhvcsqtaz])?\s*/iy;
const ARGUMENT = new RegExp(`(${NUMBER})\\s*,?\\s*`, 'iy');
const FLAG = /([01])\s*,?\s*/y;

/** Whether this argument of a command is one of an arc's two flags. */
export function isArcFlag(command: string, index: number): boolean {
  return (command === 'a' || command === 'A') && (index === 3 || index === 4);
}

/**
 * Reads path data as leniently as browsers do, and passes on each whole segment in its plainest spelling.
 * Returns the position of the first fault, or -1.
 */
export function spellOut(text: string, emit: (segment: string) => void): number {
  let position = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (match) position = pattern.lastIndex;
    return match?.[1];
  };

  let command = '';
  for (;;) {
    const letter = take(COMMAND);
    if (!letter && position === text.length) return -1;
    if (!command && letter?.toLowerCase() !== 'm') return letter ? text.search(/\S/) : position;
    if (!letter && command.toLowerCase() === 'z') return position;
    command = letter ?? command.replace('m', 'l').replace('M', 'L');

    const count = ARGUMENT_COUNTS[command.toLowerCase()];
    let segment = command;
    for (let i = 0; i < count; i++) {
      const start = position;
      const value = Number(take(isArcFlag(command, i) ? FLAG : ARGUMENT));
      if (!Number.isFinite(value)) return start;
      segment += ` ${value}`;
    }
    emit(segment);
  }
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
