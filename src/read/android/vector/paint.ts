import { clamp } from '../../../base/geometry/numbers.js';
import { childrenNamed, missing, readKeyword, readNumber, readPositive, type Tag } from '../resources/tag.js';
import { readTone, TRANSPARENT, type Tone } from './tone.js';

type Point = readonly [x: number, y: number];

export interface Stop {
  readonly offset: number;
  readonly tone: Tone;
}

/** Its coordinates are those of the path that it paints. */
export interface Gradient {
  readonly type: 'linear' | 'radial' | 'sweep';
  readonly start: Point;
  readonly end: Point;
  readonly center: Point;
  readonly radius: number;
  readonly tileMode: 'clamp' | 'repeat' | 'mirror' | 'disabled';
  readonly stops: readonly Stop[];
}

export type Paint = Tone | Gradient;

export function isGradient(paint: Paint): paint is Gradient {
  return typeof paint === 'object' && 'stops' in paint;
}

export function readPaint(tag: Tag, name: string): Paint | undefined {
  const value = tag.attributes.get(name.toLowerCase());
  return typeof value === 'object' && value.name === 'gradient' ? readGradient(value) : readTone(tag, name);
}

function readGradient(tag: Tag): Gradient {
  const point = (name: string): Point => [readNumber(tag, `${name}X`) ?? 0, readNumber(tag, `${name}Y`) ?? 0];
  const type = readKeyword(tag, 'type', ['linear', 'radial', 'sweep']);
  return {
    type,
    start: point('start'),
    end: point('end'),
    center: point('center'),
    radius: type === 'radial' ? readPositive(tag, 'gradientRadius') : 0,
    tileMode: readKeyword(tag, 'tileMode', ['clamp', 'repeat', 'mirror', 'disabled']),
    stops: readStops(tag),
  };
}

function readStops(gradient: Tag): Stop[] {
  let offset = 0;
  const items = childrenNamed(gradient, 'item').map((item) => ({
    offset: (offset = clamp(readNumber(item, 'offset') ?? missing(item, 'offset'), offset)),
    tone: readTone(item, 'color') ?? missing(item, 'color'),
  }));
  if (items.length) return items;
  const center = readTone(gradient, 'centerColor');
  return [
    { offset: 0, tone: readTone(gradient, 'startColor') ?? TRANSPARENT },
    ...(center ? [{ offset: 0.5, tone: center }] : []),
    { offset: 1, tone: readTone(gradient, 'endColor') ?? TRANSPARENT },
  ];
}
