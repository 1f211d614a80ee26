import { cutContour, measureContours } from '../../geometry/contour.js';
import { parsePath } from '../../geometry/parse-path.js';
import { Path } from '../../geometry/path.js';
import { isArcFlag, spellOut } from '../../geometry/path-grammar.js';
import { sinkInto } from '../../geometry/path-measure.js';
import { faultIn, readText, type Tag } from '../resources/tag.js';

/** Path data with its commands as they were written, since that is what Android morphs. */
export interface PathCommands {
  readonly letters: string;
  /** The arguments of each command. */
  readonly numbers: readonly (readonly number[])[];
  /** The same as SVG path data. */
  readonly text: string;
}

export const NO_COMMANDS: PathCommands = { letters: '', numbers: [], text: '' };

export function readCommands(tag: Tag, name: string): PathCommands | undefined {
  const stated = readText(tag, name);
  if (stated === undefined) return undefined;
  const text = forSvg(stated);
  let letters = '';
  const numbers: number[][] = [];
  const position = spellOut(text, (segment) => {
    const [letter, ...rest] = segment.split(' ');
    letters += letter.replace('z', 'Z');
    numbers.push(rest.map(Number));
  });
  if (position >= 0) throw faultIn(tag, `has a bad ${name}: ${parsePath(text).fault}`);
  return spell(letters, numbers);
}

/** Why one path cannot morph into another, if it cannot. */
export function mismatch(from: PathCommands, to: PathCommands): string | undefined {
  if (from.letters === to.letters) return undefined;
  let i = 0;
  while (from.letters[i] === to.letters[i]) i++;
  return `command ${i + 1} is ${from.letters[i] ?? 'missing'} in one and ${to.letters[i] ?? 'missing'} in the other`;
}

export function morph(from: PathCommands, to: PathCommands, share: number): PathCommands {
  const numbers = from.numbers.map((row, i) => row.map((value, k) => value + (to.numbers[i][k] - value) * share));
  return spell(from.letters, numbers);
}

/** Path data for what Android's trim leaves. Only the first contour survives one, and it may wrap round. */
export function trim({ text }: PathCommands, start: number, end: number, offset: number): string {
  if (start === 0 && end === 1) return text;
  const contour = measureContours(parsePath(text).data).find(({ length }) => length);
  if (!contour) return '';
  const { length } = contour;
  const [from, to] = [start, end].map((fraction) => ((fraction + offset) % 1) * length);
  const path = new Path();
  const add = (one: number, other: number): void => {
    if (Math.max(one, 0) < other) cutContour(contour, Math.max(one, 0), other, sinkInto(path));
  };
  add(from, from > to ? length : to);
  if (from > to) add(0, to);
  return path.toString();
}

/** Android starts a path that has no move at the origin, and takes any run of commas for one. */
function forSvg(text: string): string {
  const spaced = text.replaceAll(',', ' ');
  return /^\s*(m|$)/i.test(spaced) ? spaced : `M0 0${spaced}`;
}

function spell(letters: string, numbers: number[][]): PathCommands {
  const spellCommand = (row: number[], index: number): string => {
    // A flag that a morph has left between 0 and 1 counts as set.
    const values = row.map((value, i) => (isArcFlag(letters[index], i) && value !== 0 ? 1 : value));
    return letters[index] + values.join(' ');
  };
  return { letters, numbers, text: numbers.map(spellCommand).join('') };
}
