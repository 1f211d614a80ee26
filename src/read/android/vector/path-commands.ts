import { cutContour } from '../../../base/geometry/contour.js';
import { measureContours } from '../../../base/geometry/measure.js';
import { parsePath } from '../../../base/geometry/parse-path.js';
import { Path } from '../../../base/geometry/path.js';
import { isArcFlag } from '../../../base/geometry/path-grammar.js';
import { sinkInto } from '../../../base/geometry/path-measure.js';
import { faultIn, originOf, readText, type Tag } from '../resources/tag.js';
import { forSvg, readAsAndroid, readAsSvg } from './android-grammar.js';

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
  // SVG's grammar goes first, since only it reads arc flags that run together.
  const commands = readAsSvg(forSvg(stated)) ?? readAsAndroid(stated);
  if (!commands) throw faultIn(tag, `has a bad ${name}${originOf(tag, name)}: ${parsePath(forSvg(stated)).fault}`);
  const letters = commands.map(({ letter }) => letter.replace('z', 'Z')).join('');
  return spell(
    letters,
    commands.map(({ numbers }) => numbers),
  );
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

function spell(letters: string, numbers: number[][]): PathCommands {
  const spellCommand = (row: number[], index: number): string => {
    // A flag that a morph has left between 0 and 1 counts as set.
    const values = row.map((value, i) => (isArcFlag(letters[index], i) && value !== 0 ? 1 : value));
    return letters[index] + values.join(' ');
  };
  return { letters, numbers, text: numbers.map(spellCommand).join('') };
}
