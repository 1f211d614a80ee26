import { ARGUMENT_COUNTS, scanPath } from '../../../base/geometry/path-grammar.js';

/** One segment of path data. */
export interface Command {
  readonly letter: string;
  readonly numbers: number[];
}

const FLOAT = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi;

/** Android starts a path that has no move at the origin, and takes any run of commas for one. */
export function forSvg(text: string): string {
  const spaced = text.replaceAll(',', ' ');
  return /^\s*(m|$)/i.test(spaced) ? spaced : `M0 0${spaced}`;
}

export function readAsSvg(text: string): Command[] | undefined {
  const commands: Command[] = [];
  const fault = scanPath(text, (letter, values) => {
    commands.push({ letter, numbers: [...values.subarray(0, ARGUMENT_COUNTS[letter.toLowerCase()])] });
  });
  return fault < 0 ? commands : undefined;
}

/** Letters, each with a list of floats that may be empty. An arc's flags are floats like any other. */
export function readAsAndroid(text: string): Command[] | undefined {
  const commands: Command[] = [];
  for (const run of text.trim().split(/(?=[mlhvcsqtaz])/i)) {
    const [letter, list] = [run[0], run.slice(1)];
    const count = ARGUMENT_COUNTS[letter.toLowerCase()];
    const floats = (list.match(FLOAT) ?? []).map(Number);
    const readable = !/[^\s,]/.test(list.replace(FLOAT, '')) && floats.every(Number.isFinite);
    if (count === undefined || !readable || floats.length % count) return undefined;
    if (!count) commands.push({ letter, numbers: [] });
    for (let i = 0; count && i < floats.length; i += count) {
      const implied = i ? letter.replace('m', 'l').replace('M', 'L') : letter;
      commands.push({ letter: implied, numbers: floats.slice(i, i + count) });
    }
  }
  return /m/i.test(commands[0]?.letter ?? 'm') ? commands : [{ letter: 'M', numbers: [0, 0] }, ...commands];
}
