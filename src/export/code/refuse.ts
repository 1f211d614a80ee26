import type { Layer } from '../../drawing/layer.js';
import type { Vectors } from '../../drawing/vectors.js';
import { refusal } from '../subject.js';

export function refuse(thing: string): never {
  throw refusal('Canvas code', thing);
}

/** @throws if the layer has anything but shapes and text. */
export function requireVectors({ vectors }: Layer): Vectors {
  return vectors!.obstacle ? refuse(vectors!.obstacle) : vectors!;
}
