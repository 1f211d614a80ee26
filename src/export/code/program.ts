import type { Box } from '../../base/geometry/box.js';
import { IDENTITY } from '../../base/geometry/matrix.js';
import { clamp } from '../../base/geometry/numbers.js';
import type { Track } from '../../base/geometry/track.js';
import { round, trackText } from '../path-text.js';
import { RUNTIME, type Routine } from './runtime.js';

/** Coordinates are kept to this part of the viewBox, or finer. */
const RESOLUTION = 1 / 20000;

/** A new canvas's settings, as far as generated code changes them. */
const FRESH_STATE = { lineCap: "'butt'", lineJoin: "'miter'", lineDashOffset: '0', dashes: '[]' };

/** The body of `render` as it is being written, with the tables and routines that it needs. */
export class Program {
  readonly #lines: string[] = [];
  readonly #routines = new Set<Routine>();
  readonly #tables = { PATHS: new Map<string, number>(), EASINGS: new Map<string, number>() };
  readonly #decimals: number;
  #depth = 1;
  /** What the context's settings are known to be here, so that none is set twice. */
  #state: Record<string, string> = {};

  constructor({ width, height }: Box) {
    this.#decimals = clamp(Math.ceil(-Math.log10(Math.min(width, height) * RESOLUTION)), 0, 60);
  }

  get body(): string {
    return this.#lines.join('\n');
  }

  get tables(): string[] {
    return Object.entries(this.#tables)
      .filter(([, table]) => table.size)
      .map(([name, table]) => {
        const rows = [...table.keys()].map((row) => `  ${row},\n`).join('');
        return `const ${name} = [\n${rows}]${name === 'PATHS' ? '.map(measure)' : ''};`;
      });
  }

  get routines(): string[] {
    return Object.entries(RUNTIME).flatMap(([name, code]) => (this.#routines.has(name as Routine) ? code.trim() : []));
  }

  line(code: string): void {
    this.#lines.push('  '.repeat(this.#depth) + code);
  }

  /** A call of a routine, as an expression. */
  call(routine: Routine, ...args: (string | number)[]): string {
    this.#routines.add(routine);
    return `${routine}(${args.join(', ')})`;
  }

  /** The expression for a track, measured. */
  path(track: Track): string {
    this.#routines.add('measure').add('trace');
    return this.#entry('PATHS', `'${trackText(track, IDENTITY, this.#decimals)}'`);
  }

  easing(values: readonly number[]): string {
    return this.#entry('EASINGS', `[${values.map((value) => round(value, 4)).join(', ')}]`);
  }

  set(property: string, value: string | number): void {
    if (this.#state[property] === `${value}`) return;
    this.#state[property] = `${value}`;
    this.line(property === 'dashes' ? `ctx.setLineDash(${value});` : `ctx.${property} = ${value};`);
  }

  /** Writes a block that may run once, many times or never, and so leaves the settings unknown. */
  block(opening: string, write: () => void, closing = '}'): void {
    this.#nest(opening, write, closing, {});
    this.#state = {};
  }

  saved(write: () => void): void {
    this.#nest('ctx.save();', write, 'ctx.restore();', { ...this.#state }, 0);
  }

  layer(alpha: number, operation: GlobalCompositeOperation, write: () => void): void {
    const opening = this.call('layer', 'ctx', round(alpha, 4), `'${operation}'`, '(ctx) => {').slice(0, -1);
    this.#nest(opening, write, '});', { ...FRESH_STATE });
  }

  #nest(opening: string, write: () => void, closing: string, state: Record<string, string>, indent = 1): void {
    const outer = this.#state;
    this.line(opening);
    this.#state = state;
    this.#depth += indent;
    write();
    this.#depth -= indent;
    this.#state = outer;
    this.line(closing);
  }

  #entry(name: 'PATHS' | 'EASINGS', code: string): string {
    const table = this.#tables[name];
    if (!table.has(code)) table.set(code, table.size);
    return `${name}[${table.get(code)}]`;
  }
}
