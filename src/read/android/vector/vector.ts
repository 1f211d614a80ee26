import type { Size } from '../../../base/geometry/box.js';
import { readKeyword, readNumber, readPositive, readText, type Tag } from '../resources/tag.js';
import { readPaint, type Paint } from './paint.js';
import { NO_COMMANDS, readCommands, type PathCommands } from './path-commands.js';
import { readTone, TRANSPARENT, type Tone } from './tone.js';

/** The properties that can be animated on each kind of part, with their defaults. */
const PROPERTIES = {
  vector: { alpha: 1 },
  group: { rotation: 0, pivotX: 0, pivotY: 0, scaleX: 1, scaleY: 1, translateX: 0, translateY: 0 },
  path: {
    pathData: NO_COMMANDS,
    fillColor: TRANSPARENT as Paint,
    strokeColor: TRANSPARENT as Paint,
    strokeWidth: 0,
    fillAlpha: 1,
    strokeAlpha: 1,
    trimPathStart: 0,
    trimPathEnd: 1,
    trimPathOffset: 0,
  },
  'clip-path': { pathData: NO_COMMANDS },
};

type Kind = keyof typeof PROPERTIES;

const INNER_KINDS = new Set(['group', 'path', 'clip-path']);

export type Value = number | Paint | PathCommands;

/** A part has those of its own kind. */
export type Values = (typeof PROPERTIES)['vector'] & (typeof PROPERTIES)['group'] & (typeof PROPERTIES)['path'];
export type Property = keyof Values;

/** The root of a vector, or a group, path or clip path in it. */
export interface Part {
  readonly kind: Kind;
  readonly name?: string;
  readonly values: Readonly<Values>;
  readonly fillType: 'nonZero' | 'evenOdd';
  readonly cap: CanvasLineCap;
  readonly join: CanvasLineJoin;
  readonly miterLimit: number;
  readonly children: readonly Part[];
}

const TINT_MODES = ['src_in', 'src_over', 'src_atop', 'multiply', 'screen', 'add'] as const;

export interface Vector {
  /** The natural size in CSS pixels. */
  readonly size: Size;
  /** The space that the paths are in. It is stretched over `size`. */
  readonly viewport: Size;
  readonly tint?: Tone;
  readonly tintMode: (typeof TINT_MODES)[number];
  readonly autoMirrored: boolean;
  readonly root: Part;
}

export function readVector(tag: Tag): Vector {
  return {
    size: { width: readPositive(tag, 'width'), height: readPositive(tag, 'height') },
    viewport: { width: readPositive(tag, 'viewportWidth'), height: readPositive(tag, 'viewportHeight') },
    tint: readTone(tag, 'tint'),
    tintMode: readKeyword(tag, 'tintMode', TINT_MODES),
    autoMirrored: readKeyword(tag, 'autoMirrored', ['false', 'true']) === 'true',
    root: readPart(tag),
  };
}

/** The attribute `name`, read as a value of `property`. */
export function readValue(tag: Tag, name: string, property: string): Value | undefined {
  return (property === 'pathData' ? readCommands : property.endsWith('Color') ? readPaint : readNumber)(tag, name);
}

export function withParts(part: Part): Part[] {
  return [part, ...part.children.flatMap(withParts)];
}

function readPart(tag: Tag): Part {
  const kind = tag.name as Kind;
  const values = Object.entries<Value>(PROPERTIES[kind]).map(([name, usual]) => [
    name,
    readValue(tag, name, name) ?? usual,
  ]);
  const holdsParts = kind === 'vector' || kind === 'group';
  return {
    kind,
    name: readText(tag, 'name'),
    values: Object.fromEntries(values) as Values,
    fillType: readKeyword(tag, 'fillType', ['nonZero', 'evenOdd']),
    cap: readKeyword(tag, 'strokeLineCap', ['butt', 'round', 'square']),
    join: readKeyword(tag, 'strokeLineJoin', ['miter', 'round', 'bevel']),
    miterLimit: readNumber(tag, 'strokeMiterLimit') ?? 4,
    children: tag.children.filter(({ name }) => holdsParts && INNER_KINDS.has(name)).map(readPart),
  };
}
